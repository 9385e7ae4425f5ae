package io.tredictkit.check;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.Tree.Kind;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;

/**
 * Takes out and inverts each guard in turn: the condition of every {@code if}, {@code ?:} and
 * filter, and every operand of {@code &&} and {@code ||}.
 *
 * <p>Without its guard, an early exit never happens, a choice takes its second branch, and any
 * other guarded code always runs.
 */
final class Mutator extends TreePathScanner<Void, Void> {
  private static final Set<Kind> EXITS = Set.of(Kind.RETURN, Kind.THROW, Kind.BREAK, Kind.CONTINUE);
  private static final Set<Kind> JUNCTIONS = Set.of(Kind.CONDITIONAL_AND, Kind.CONDITIONAL_OR);

  private final BackendSource source;
  private final CompilationUnitTree file;
  private final SourcePositions positions;
  private final List<Mutant> mutants = new ArrayList<>();
  private final Map<String, Integer> timesNamed = new HashMap<>();
  private String method = "";

  private Mutator(BackendSource source, JavacTask javac) throws IOException {
    this.source = source;
    file = javac.parse().iterator().next();
    positions = Trees.instance(javac).getSourcePositions();
  }

  static List<Mutant> mutantsOf(BackendSource source) {
    var javac =
        ToolProvider.getSystemJavaCompiler()
            .getTask(null, null, null, List.of("-proc:none"), null, List.of(source.asFile()));
    try {
      var mutator = new Mutator(source, (JavacTask) javac);
      mutator.scan(mutator.file, null);
      return mutator.mutants;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Void visitMethod(MethodTree tree, Void unused) {
    method = tree.getName().toString();
    return super.visitMethod(tree, null);
  }

  @Override
  public Void visitIf(IfTree tree, Void unused) {
    ExpressionTree guard = bare(tree.getCondition());
    boolean isSpecialCase = tree.getElseStatement() != null || exits(tree.getThenStatement());
    takeOutAndInvert(guard, guard, !isSpecialCase);
    return super.visitIf(tree, null);
  }

  @Override
  public Void visitConditionalExpression(ConditionalExpressionTree tree, Void unused) {
    ExpressionTree guard = bare(tree.getCondition());
    takeOutAndInvert(guard, guard, false);
    return super.visitConditionalExpression(tree, null);
  }

  @Override
  public Void visitMethodInvocation(MethodInvocationTree tree, Void unused) {
    if (tree.getMethodSelect() instanceof MemberSelectTree called
        && called.getIdentifier().contentEquals("filter")) {
      if (!(tree.getArguments().get(0) instanceof LambdaExpressionTree lambda
          && lambda.getBody() instanceof ExpressionTree guard)) {
        throw new IllegalArgumentException("Give this filter a lambda without braces: " + tree);
      }
      takeOutAndInvert(guard, guard, true);
    }
    return super.visitMethodInvocation(tree, null);
  }

  @Override
  public Void visitBinary(BinaryTree tree, Void unused) {
    if (JUNCTIONS.contains(tree.getKind())) {
      for (ExpressionTree operand : List.of(tree.getLeftOperand(), tree.getRightOperand())) {
        // The tree of "a && b && c" has "a && b" as an operand, which is no guard of its own.
        if (operand.getKind() != tree.getKind()) {
          takeOutAndInvert(operand, wholeCondition(), tree.getKind() == Kind.CONDITIONAL_AND);
        }
      }
    }
    return super.visitBinary(tree, null);
  }

  private void takeOutAndInvert(ExpressionTree guard, Tree condition, boolean neutral) {
    add(guard, condition, "taken out", Boolean.toString(neutral));
    add(guard, condition, "inverted", inverse(guard));
  }

  private void add(Tree guard, Tree condition, String change, String replacement) {
    BackendSource mutated = source.replace(start(guard), end(guard), replacement);
    int growth = mutated.text().length() - source.text().length();
    String name = "%s.%s: %s %s".formatted(source, method, oneLine(text(guard)), change);
    int times = timesNamed.merge(name, 1, Integer::sum);
    mutants.add(
        new Mutant(
            times == 1 ? name : name + " (" + times + ")",
            file.getLineMap().getLineNumber(start(guard)),
            oneLine(text(condition)),
            oneLine(mutated.text().substring(start(condition), end(condition) + growth)),
            mutated));
  }

  private String inverse(ExpressionTree guard) {
    return guard.getKind() == Kind.LOGICAL_COMPLEMENT
        ? text(((UnaryTree) guard).getExpression())
        : "!(" + text(bare(guard)) + ")";
  }

  /** The outermost {@code &&} or {@code ||} that the current one is a part of. */
  private Tree wholeCondition() {
    Tree whole = getCurrentPath().getLeaf();
    for (TreePath path = getCurrentPath(); isLogic(path.getLeaf()); path = path.getParentPath()) {
      if (JUNCTIONS.contains(path.getLeaf().getKind())) {
        whole = path.getLeaf();
      }
    }
    return whole;
  }

  private static boolean isLogic(Tree tree) {
    return tree instanceof BinaryTree
        || tree instanceof UnaryTree
        || tree instanceof ParenthesizedTree;
  }

  private static boolean exits(StatementTree statement) {
    return statement instanceof BlockTree block
        ? block.getStatements().stream().anyMatch(Mutator::exits)
        : EXITS.contains(statement.getKind());
  }

  private static ExpressionTree bare(ExpressionTree tree) {
    return tree instanceof ParenthesizedTree inner ? bare(inner.getExpression()) : tree;
  }

  private static String oneLine(String code) {
    return code.replaceAll("\\s+", " ");
  }

  private String text(Tree tree) {
    return source.text().substring(start(tree), end(tree));
  }

  private int start(Tree tree) {
    return (int) positions.getStartPosition(file, tree);
  }

  private int end(Tree tree) {
    return (int) positions.getEndPosition(file, tree);
  }
}
