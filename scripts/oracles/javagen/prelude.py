"""The class that programs import, in which one name is a type, an int and a method."""

from random import Random

MODULE_WORDS = [
    *("exports", "module", "open", "opens", "provides"),
    *("requires", "to", "transitive", "uses", "with"),
]
TYPE_WORDS = [*MODULE_WORDS, "when", "non"]
NON_TYPE_WORDS = ["permits", "record", "sealed", "var", "yield"]
WORDS = TYPE_WORDS + NON_TYPE_WORDS
LETTERS = list("abcdefgABC")
NAMES = [*WORDS, *LETTERS, "take"]

CLASS_BODY = "{ public <V> NAME(Object... x) {} public class Inner<V> {} }"
# The digit is the number of type parameters.
ROLES = {
    "class0": f"static class NAME {CLASS_BODY}",
    "class1": f"static class NAME<T> implements Any<T> {CLASS_BODY}",
    "class2": f"static class NAME<T, U> implements Any<U> {CLASS_BODY}",
    "interface1": "interface NAME<T> {}",
    "record1": "record NAME<T>(T first) implements Any<T> {}",
    "record2": "record NAME<T, U>(T first, U second) implements Any<U> {}",
    "annotation_name": """
        @Target({TYPE, TYPE_USE, TYPE_PARAMETER, FIELD, METHOD, PARAMETER, CONSTRUCTOR,
            LOCAL_VARIABLE, RECORD_COMPONENT})
        @interface NAME { boolean[] value() default {}; Tag[] tags() default {};
            Class<?> type() default int.class; ELEMENTS }""",
}
FIXTURES = """
    public interface Any<T> {}
    public interface Marker<T> {}
    public interface Resource<T> extends AutoCloseable { void close(); }
    public interface Fn0 { Object call(); }
    public interface Fn1<T> { Object call(T t); }
    public interface Fn2<T, U> { Object call(T t, U u); }
    public interface Fn3<T, U, V> { Object call(T t, U u, V v); }
    public @interface Tag { boolean[] value(); }
    public static int make(Fn0... f) { return 0; }
    public static <T> int use1(Fn1<T> f) { return 0; }
    public static <T, U> int use2(Fn2<T, U> f) { return 0; }
    public static <T, U, V> int use3(Fn3<T, U, V> f) { return 0; }
    public static Prelude self;
    public static Object o;
    public static boolean flag;
    public static int[] ints;
    public static int n;
"""


class Prelude:
    """A random deal of the names among roles, shared by the programs of one folder."""

    def __init__(self, random: Random, folder: str) -> None:
        words = random.sample(TYPE_WORDS, len(TYPE_WORDS))
        # A type of the same name would obscure the package.
        root = random.choice([words.pop(), *NON_TYPE_WORDS])
        self.package = [root, folder, random.choice(WORDS)]
        self.spare_type_names = [words.pop() for _ in range(4)]
        type_names = random.sample(words + LETTERS, len(words + LETTERS))
        self.types = {role: type_names[index :: len(ROLES)] for index, role in enumerate(ROLES)}
        self.constants = random.sample(NAMES, 7)

    def source(self) -> str:
        """Return the text of Prelude.java."""
        elements = " ".join(f"int[] {word}() default {{}};" for word in WORDS)
        members = [
            "public " + ROLES[role].replace("NAME", name).replace("ELEMENTS", elements)
            for role, names in self.types.items()
            for name in names
        ]
        for name in NAMES:
            final = "final " if name in self.constants else ""
            members.append(f"public static {final}int {name} = 1;")
            members.append(f"public static <T> int {name}(Object... x) {{ return 0; }}")
        body = "".join(f"    {member}\n" for member in members)
        return (
            f"package {'.'.join(self.package)};\n\n"
            "import static java.lang.annotation.ElementType.*;\n"
            "import java.lang.annotation.Target;\n\n"
            f"public class Prelude {{{FIXTURES}{body}}}\n"
        )
