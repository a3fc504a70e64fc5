import com.sun.source.tree.AnnotatedTypeTree;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.DirectiveTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModuleTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PackageTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.tools.javac.parser.Tokens.TokenKind;
import com.sun.tools.javac.tree.JCTree;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The uses of names in javac's tree of one file, before attribution has added to it.
 *
 * <p>Usage: {@code new Uses(unit, spelling).rows}
 */
final class Uses extends TreePathScanner<Void, String> {
    /** The kinds of tree whose names are all types. They are spelled out since JDK 17 lacks one. */
    private static final Set<String> OF_TYPES = Set.of(
            "ARRAY_TYPE", "PARAMETERIZED_TYPE", "EXTENDS_WILDCARD", "SUPER_WILDCARD", "UNION_TYPE",
            "INTERSECTION_TYPE", "TYPE_PARAMETER", "DECONSTRUCTION_PATTERN", "USES", "PROVIDES");
    private static final Set<String> OF_LOCALS = Set.of("local", "parameter", "type_parameter", "package", "module");

    /** {@code before} is what stands before its dot. */
    record Row(Tree tree, String role, String container, Tree before, Integer arguments) {}

    /** By the index of the token. A type that several variables share counts once. */
    final TreeMap<Integer, Row> rows = new TreeMap<>();
    /** The written type of each variable, by the position of its name. */
    final Map<Integer, String> types = new HashMap<>();

    final JCTree.JCCompilationUnit unit;
    final Spelling spelling;
    private final Map<Tree, Symbols.Row> symbols = new IdentityHashMap<>();

    Uses(JCTree.JCCompilationUnit unit, Spelling spelling) {
        this.unit = unit;
        this.spelling = spelling;
        for (Symbols.Row row : Symbols.of(unit, spelling)) {
            types.put(row.position, row.type);
            if (!OF_LOCALS.contains(row.kind)) {
                symbols.put(row.tree, row);
            }
        }
        scan(new TreePath(unit), "");
    }

    /** Null for more than names. */
    static String qualifier(Tree tree) {
        if (tree instanceof MemberSelectTree select) {
            String before = qualifier(select.getExpression());
            return before == null ? null : before + "." + select.getIdentifier();
        }
        // An annotation at the very start is before the qualifier.
        if (tree instanceof AnnotatedTypeTree annotated && annotated.getUnderlyingType() instanceof IdentifierTree) {
            return qualifier(annotated.getUnderlyingType());
        }
        return tree == null ? "" : tree instanceof IdentifierTree name ? name.getName().toString() : null;
    }

    @Override
    public Void scan(Tree tree, String container) {
        Tree parent = getCurrentPath().getLeaf();
        if (tree instanceof ImportTree imported) {
            if (!tree.toString().startsWith("import module ")) {
                var name = (MemberSelectTree) imported.getQualifiedIdentifier();
                add(name.getIdentifier().contentEquals("*") ? name.getExpression() : name, "import", container, null);
            }
            return null;
        }
        boolean isNoUse = parent instanceof PackageTree named && tree == named.getPackageName()
                || parent instanceof ModuleTree module && tree == module.getName()
                || parent instanceof DirectiveTree && !OF_TYPES.contains(parent.getKind().name())
                || isMadeUp(tree);
        if (tree instanceof JCTree.JCBindingPattern pattern) {
            // Its symbol has the position of the pattern, not that of the name.
            types.put(pattern.pos, types.get(pattern.var.pos));
        }
        Symbols.Row symbol = symbols.get(tree);
        return isNoUse ? null : super.scan(tree, symbol == null ? container : Symbols.within(symbol));
    }

    /** The parser gives an enum constant the type of its enum, and creates it. */
    private boolean isMadeUp(Tree tree) {
        TreePath path = getCurrentPath();
        boolean isCreated = path.getLeaf() instanceof NewClassTree creation && tree == creation.getIdentifier();
        Symbols.Row symbol = symbols.get((isCreated ? path.getParentPath() : path).getLeaf());
        return tree instanceof IdentifierTree && symbol != null && symbol.kind.equals("enum_constant");
    }

    @Override
    public Void visitIdentifier(IdentifierTree tree, String container) {
        addCurrent(container);
        return null;
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree tree, String container) {
        addCurrent(container);
        return super.visitMemberSelect(tree, container);
    }

    @Override
    public Void visitMemberReference(MemberReferenceTree tree, String container) {
        add(tree, "method_reference", container, null);
        return super.visitMemberReference(tree, container);
    }

    private void addCurrent(String container) {
        TreePath path = getCurrentPath();
        boolean hasArguments = false;
        for (; ; path = path.getParentPath()) {
            Tree parent = path.getParentPath().getLeaf();
            if (parent instanceof ParameterizedTypeTree type && type.getType() == path.getLeaf()) {
                hasArguments = true;
            } else if (!(parent instanceof AnnotatedTypeTree)) {
                break;
            }
        }
        Tree whole = path.getLeaf();
        Tree parent = path.getParentPath().getLeaf();
        Tree tree = getCurrentPath().getLeaf();
        if (parent instanceof MethodInvocationTree call && call.getMethodSelect() == whole) {
            add(tree, "call", container, call.getArguments().size());
        } else if (parent instanceof NewClassTree creation && creation.getIdentifier() == whole) {
            add(tree, "new", container, creation.getArguments().size());
        } else if (parent instanceof AnnotationTree annotation && annotation.getAnnotationType() == whole) {
            add(tree, "annotation", container, null);
        } else if (parent instanceof ClassTree type) {
            add(tree, type.getPermitsClause().contains(whole) ? "type" : "supertype", container, null);
        } else {
            add(tree, hasArguments || isType(whole, path.getParentPath()) ? "type" : "name", container, null);
        }
    }

    private static boolean isType(Tree tree, TreePath around) {
        Tree parent = around.getLeaf();
        if (parent instanceof MemberSelectTree select) {
            boolean isCalled = around.getParentPath().getLeaf() instanceof MethodInvocationTree call
                    && call.getMethodSelect() == select;
            return !isCalled && Set.of("class", "this", "super").contains(select.getIdentifier().toString());
        }
        return OF_TYPES.contains(parent.getKind().name())
                || parent instanceof VariableTree variable && variable.getType() == tree
                || parent instanceof MethodTree method && method.getDefaultValue() != tree
                || parent instanceof TypeCastTree cast && cast.getType() == tree
                || parent instanceof InstanceOfTree test && test.getExpression() != tree
                || parent instanceof NewArrayTree array && array.getType() == tree
                || parent instanceof MethodInvocationTree call && call.getTypeArguments().contains(tree)
                || parent instanceof NewClassTree creation && creation.getTypeArguments().contains(tree)
                || parent instanceof MemberReferenceTree reference
                        && (reference.getQualifierExpression() != tree
                                || reference.getMode() == MemberReferenceTree.ReferenceMode.NEW);
    }

    private void add(Tree tree, String role, String container, Integer arguments) {
        var own = (JCTree) tree;
        boolean isSimple = tree instanceof IdentifierTree;
        int token = isSimple ? spelling.index(own.pos) : spelling.index(own.getEndPosition(unit.endPositions)) - 1;
        Tree before = tree instanceof MemberSelectTree select
                ? select.getExpression()
                : tree instanceof MemberReferenceTree reference ? reference.getQualifierExpression() : null;
        if (spelling.kind(token) == TokenKind.IDENTIFIER) {
            rows.putIfAbsent(token, new Row(tree, role, container, before, arguments));
        }
    }
}
