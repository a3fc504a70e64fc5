//! The kinds of declaration.

named_enum! {
    /// What a [`Symbol`](super::Symbol) declares.
    pub enum SymbolKind {
        /// `package a.b;`
        Package = "package",
        /// `module a.b {}`
        Module = "module",
        /// `class A {}`
        Class = "class",
        /// `interface A {}`
        Interface = "interface",
        /// `enum A {}`
        Enum = "enum",
        /// `record A() {}`
        Record = "record",
        /// `@interface A {}`
        Annotation = "annotation",
        /// `void f() {}`, or an element of an annotation.
        Method = "method",
        /// `A() {}`, or the compact `A {}` of a record.
        Constructor = "constructor",
        /// Each name in `int a, b;`
        Field = "field",
        /// The `X` of `enum A { X }`
        EnumConstant = "enum_constant",
        /// The `x` of `record A(int x) {}`
        RecordComponent = "record_component",
        /// A local variable, a resource, the parameter of a `catch` or the variable of a pattern.
        Local = "local",
        /// Of a method, a constructor or a lambda.
        Parameter = "parameter",
        /// The `T` of `class A<T> {}`
        TypeParameter = "type_parameter",
    }
}

impl SymbolKind {
    /// Whether it comes only with [`Extractor::locals`](super::Extractor::locals).
    pub const fn is_local(self) -> bool {
        matches!(self, Self::Local | Self::Parameter | Self::TypeParameter)
    }
}
