import com.sun.source.tree.ModuleTree;
import com.sun.tools.javac.parser.Tokens.Comment;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCAnnotation;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCModifiers;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeScanner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The declarations in javac's tree of one file, with the fields of {@code jlscan symbols}.
 *
 * <p>Usage: {@code Symbols.of(unit, spelling)}
 */
final class Symbols extends TreeScanner {
    /** javac's flags. The second marks the class that it makes up around a compact source file. */
    private static final long STATIC = 1 << 3;
    private static final long IMPLICIT_CLASS = 1 << 19;
    private static final long ENUM = 1 << 14;

    /** Positions count UTF-16 code units. */
    static final class Row {
        String name;
        String kind;
        String container;
        int position;
        int start;
        int end;
        List<String> modifiers = List.of();
        List<String> annotations;
        String type;
        String signature;
        String doc;
        JCTree tree;
        String typeParameters;
        List<String> extended = List.of();
        List<String> implemented = List.of();
        List<String> permitted = List.of();
        List<String> thrown = List.of();
        List<Row> parameters = new ArrayList<>();
        List<String> annotationTexts;
        boolean isAnonymous;
    }

    private final JCCompilationUnit unit;
    private final Spelling spelling;
    private final List<Row> rows = new ArrayList<>();
    private String container = "";
    /** The variables that are no locals. */
    private final Set<JCTree> placed = Collections.newSetFromMap(new IdentityHashMap<>());
    /** The locals of each statement so far, by its start. */
    private final Map<Integer, List<Row>> statements = new HashMap<>();

    private Symbols(JCCompilationUnit unit, Spelling spelling) {
        this.unit = unit;
        this.spelling = spelling;
    }

    /** In the order of their names. */
    static List<Row> of(JCCompilationUnit unit, Spelling spelling) {
        var symbols = new Symbols(unit, spelling);
        symbols.scan(unit);
        symbols.rows.sort(Comparator.comparingInt(row -> row.position));
        return symbols.rows;
    }

    /** A tree's own toString() would escape all but ASCII. */
    static String dotted(JCTree name) {
        return name instanceof JCTree.JCFieldAccess select
                ? dotted(select.selected) + "." + select.name
                : ((JCTree.JCIdent) name).name.toString();
    }

    @Override
    public void visitPackageDef(JCTree.JCPackageDecl tree) {
        add(tree, "package", dotted(tree.pid), tree.pid.getStartPosition(), tree.annotations);
    }

    @Override
    public void visitModuleDef(JCTree.JCModuleDecl tree) {
        Row row = add(tree, "module", dotted(tree.qualId), tree.qualId.getStartPosition(), tree.mods.annotations);
        // The tree goes on to the end of the file.
        row.end = spelling.endOfLastToken();
        if (tree.getModuleType() == ModuleTree.ModuleKind.OPEN) {
            row.modifiers = List.of("open");
            // The tree of a module without annotations starts after this modifier.
            row.start = Math.min(row.start, spelling.start(spelling.index(row.position) - 2));
        }
    }

    @Override
    public void visitClassDef(JCClassDecl tree) {
        String outer = container;
        String kind = tree.getKind().name().toLowerCase(Locale.ROOT).replace("_type", "");
        if (!tree.name.isEmpty() && (tree.mods.flags & IMPLICIT_CLASS) == 0) {
            // The tree has the position of the keyword.
            int name = spelling.index(tree.pos) + 1;
            Row row = add(tree, kind, name, tree.mods);
            row.typeParameters = typeParameters(tree.typarams);
            boolean isInterface = kind.equals("interface");
            row.extended = written(isInterface ? tree.implementing : tree.extending == null ? List.of() : List.of(tree.extending));
            row.implemented = written(isInterface ? List.of() : tree.implementing);
            row.permitted = written(tree.permitting);
            container = within(row);
            scan(tree.typarams);
        }
        List<Row> statement = new ArrayList<>();
        for (JCTree member : tree.defs) {
            String around = container;
            int first = rows.size();
            if (member instanceof JCVariableDecl variable) {
                placed.add(variable);
                container = within(addVariable(variable, kind.equals("record"), statement));
            }
            scan(member);
            if (rows.size() > first && rows.get(first).tree == member) {
                rows.get(first).isAnonymous = tree.name.isEmpty();
            }
            container = around;
        }
        container = outer;
    }

    @Override
    public void visitMethodDef(JCMethodDecl tree) {
        int name = spelling.index(tree.pos);
        Row row = add(tree, tree.restype == null ? "constructor" : "method", name, tree.mods);
        row.typeParameters = typeParameters(tree.typarams);
        row.thrown = written(tree.thrown);
        container = within(row);
        placed.add(tree.recvparam);
        // The parser gives a compact constructor the components of its record.
        placed.addAll(tree.params);
        if (spelling.kind(name + 1) == TokenKind.LPAREN) {
            int after = spelling.afterParentheses(name + 1);
            row.signature = spelling.written(name + 1, after);
            row.type = tree.restype == null ? null : type(tree.restype, name, after);
            tree.params.forEach(parameter -> row.parameters.add(addLocal(parameter, "parameter")));
        }
        super.visitMethodDef(tree);
        container = row.container;
    }

    @Override
    public void visitLambda(JCTree.JCLambda tree) {
        placed.addAll(tree.params);
        tree.params.forEach(parameter -> addLocal(parameter, "parameter"));
        super.visitLambda(tree);
    }

    @Override
    public void visitVarDef(JCVariableDecl tree) {
        if (placed.add(tree)) {
            addLocal(tree, "local");
        }
        super.visitVarDef(tree);
    }

    @Override
    public void visitTypeParameter(JCTree.JCTypeParameter tree) {
        int name = nameOf(tree);
        Row row = add(tree, "type_parameter", spelling.word(name), spelling.start(name), tree.annotations);
        row.end = spelling.endOfTypeParameter(name);
    }

    private int nameOf(JCTree.JCTypeParameter tree) {
        return spelling.index(tree.annotations.isEmpty() ? tree.pos : end(tree.annotations.last()));
    }

    private Row addLocal(JCVariableDecl tree, String kind) {
        int name = spelling.index(tree.pos);
        Row row = add(tree, kind, name, tree.mods);
        row.doc = null;
        List<Row> statement = statements.computeIfAbsent(row.start, start -> new ArrayList<>());
        statement.add(row);
        statement.forEach(local -> local.end = row.end);
        row.type = tree.vartype == null ? null : type(tree.vartype, spelling.index(statement.get(0).position), name + 1);
        if (spelling.kind(name) == TokenKind.UNDERSCORE) {
            rows.remove(rows.size() - 1);
        }
        return row;
    }

    private String typeParameters(List<JCTree.JCTypeParameter> all) {
        if (all.isEmpty()) {
            return null;
        }
        // The last `>` may be a part of a `>>`.
        var last = all.get(all.size() - 1);
        int end = spelling.endOfTypeParameter(nameOf(last));
        int after = spelling.index(end) + (spelling.end(spelling.index(end) - 1) > end ? 0 : 1);
        return spelling.written(spelling.index(all.get(0).getStartPosition()) - 1, after);
    }

    private List<String> written(List<? extends JCTree> trees) {
        return trees.stream()
                .map(tree -> spelling.written(spelling.index(tree.getStartPosition()), spelling.index(end(tree))))
                .toList();
    }

    /** {@code statement} holds the fields of the last statement, which share their span. */
    private Row addVariable(JCVariableDecl tree, boolean isInRecord, List<Row> statement) {
        if ((tree.mods.flags & ENUM) != 0) {
            var annotations = tree.mods.annotations;
            int name = spelling.index(annotations.isEmpty() ? tree.pos : end(annotations.last()));
            return add(tree, "enum_constant", spelling.word(name), spelling.start(name), annotations);
        }
        int name = spelling.index(tree.pos);
        boolean isComponent = isInRecord && (tree.mods.flags & STATIC) == 0;
        Row row = add(tree, isComponent ? "record_component" : "field", name, tree.mods);
        if (!statement.isEmpty() && statement.get(0).start != row.start) {
            statement.clear();
        }
        statement.add(row);
        statement.forEach(field -> field.end = row.end);
        row.type = type(tree.vartype, spelling.index(statement.get(0).position), name + 1);
        return row;
    }

    /** What stands before the first name, and the brackets that begin at {@code brackets}. */
    private String type(JCTree type, int firstName, int brackets) {
        int after = brackets;
        while (spelling.kind(after) == TokenKind.MONKEYS_AT || spelling.kind(after) == TokenKind.LBRACKET) {
            while (spelling.kind(after) != TokenKind.RBRACKET) {
                after = spelling.kind(after) == TokenKind.LPAREN ? spelling.afterParentheses(after) : after + 1;
            }
            after++;
        }
        return spelling.written(spelling.index(type.getStartPosition()), firstName)
                + (spelling.kind(brackets) == TokenKind.MONKEYS_AT ? " " : "")
                + spelling.written(brackets, after);
    }

    private Row add(JCTree tree, String kind, int name, JCModifiers modifiers) {
        Row row = add(tree, kind, spelling.word(name), spelling.start(name), modifiers.annotations);
        // The tree has the set, and the tokens have the order.
        List<String> flags = modifiers.getFlags().stream().map(Object::toString).toList();
        row.modifiers = new ArrayList<>();
        for (int at = spelling.index(row.start); row.modifiers.size() < flags.size() && at < name; at++) {
            int position = spelling.start(at);
            String word = spelling.word(at).equals("non") ? "non-sealed" : spelling.word(at);
            if (flags.contains(word)
                    && !row.modifiers.contains(word)
                    && !(word.equals("sealed") && row.modifiers.contains("non-sealed"))
                    && position < end(modifiers)
                    && modifiers.annotations.stream().noneMatch(a -> a.pos <= position && position < end(a))) {
                row.modifiers.add(word);
            }
        }
        return row;
    }

    private Row add(JCTree tree, String kind, String name, int position, List<JCAnnotation> annotations) {
        var row = new Row();
        row.tree = tree;
        row.annotationTexts = written(annotations);
        row.name = name;
        row.kind = kind;
        row.container = container;
        row.position = position;
        row.start = tree.getStartPosition();
        if (tree instanceof JCTree.JCVariableDecl variable && variable.mods.getStartPosition() >= 0) {
            // The tree of a lambda's `final var a` begins at `var`.
            row.start = Math.min(row.start, variable.mods.getStartPosition());
        }
        row.end = end(tree);
        row.annotations = annotations.stream().map(annotation -> dotted(annotation.annotationType)).toList();
        Comment doc = unit.docComments.getComment(tree);
        if (doc != null) {
            // A comment in which javac sees no text has no position. Only stars can be left of it.
            boolean hasText = doc.getText() != null && !doc.getText().isEmpty();
            row.doc = spelling.comment(hasText ? doc.getSourcePos(0) : row.start);
        }
        rows.add(row);
        return row;
    }

    private int end(JCTree tree) {
        return tree.getEndPosition(unit.endPositions);
    }

    static String within(Row row) {
        return row.container.isEmpty() ? row.name : row.container + "." + row.name;
    }
}
