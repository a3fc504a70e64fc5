//! The ways to use a name.

named_enum! {
    /// What a [`Reference`](super::Reference) does with its name.
    pub enum Role {
        /// A method's name before `(`.
        Call = "call",
        /// A method's name after `::`.
        MethodReference = "method_reference",
        /// The last name of the class in an instance creation.
        New = "new",
        /// The last name of a type in a declaration's `extends` or `implements`.
        Supertype = "supertype",
        /// The last name of an annotation.
        Annotation = "annotation",
        /// The last identifier of an import.
        Import = "import",
        /// The last name of any other type.
        Type = "type",
        /// A simple name that means a local variable or a parameter.
        Local = "local",
        /// Any other: a field, a constant, an annotation's element, or a leading part of a dotted name.
        Name = "name",
    }
}
