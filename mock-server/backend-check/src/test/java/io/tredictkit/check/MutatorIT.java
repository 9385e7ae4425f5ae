package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.backends.QueueBackend;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** That the mutants are what {@link MutationIT} takes them for. */
class MutatorIT {
  @Test
  void earlyExitNeverHappensAndOtherGuardedCodeAlwaysRuns() {
    assertThat(mutatedConditions("if (a) { return; }")).containsExactly("false", "!(a)");
    assertThat(mutatedConditions("if (!a) { go(); }")).containsExactly("true", "a");
    assertThat(mutatedConditions("all.filter(x -> x > 1);")).containsExactly("true", "!(x > 1)");
  }

  @Test
  void choiceTakesItsSecondBranch() {
    assertThat(mutatedConditions("go(a ? 1 : 2);")).containsExactly("false", "!(a)");
    assertThat(mutatedConditions("if (a) go(); else stay();")).containsExactly("false", "!(a)");
  }

  @Test
  void eachOperandIsAGuard() {
    assertThat(mutatedConditions("return a && b && (c || d);"))
        .containsExactlyInAnyOrder(
            "true && b && (c || d)",
            "!(a) && b && (c || d)",
            "a && true && (c || d)",
            "a && !(b) && (c || d)",
            "a && b && true",
            "a && b && !(c || d)",
            "a && b && (false || d)",
            "a && b && (!(c) || d)",
            "a && b && (c || false)",
            "a && b && (c || !(d))");
  }

  @Test
  void replacementMustFindItsTextOnce() {
    assertThatThrownBy(() -> BackendSource.QUEUE.replace("customer", ""))
        .hasMessageContaining("exactly once");
    assertThatThrownBy(() -> BackendSource.QUEUE.replace("no such text", ""))
        .hasMessageContaining("exactly once");
  }

  @Test
  void mutantsDifferAndIncludeAllThatAreListedAsHarmless() throws IOException {
    List<Mutant> mutants = all();

    assertThat(mutants).extracting(Mutant::source).doesNotHaveDuplicates();
    assertThat(mutants)
        .extracting(Mutant::name)
        .doesNotHaveDuplicates()
        .containsAll(HarmlessMutants.read().keySet());
    assertThat(HarmlessMutants.read().values()).doesNotContain("");
  }

  @Test
  @OnlyInALongRun
  void everyMutantCompiles() {
    assertThat(all()).allSatisfy(mutant -> assertThat(mutant.source().compile()).isNotNull());
  }

  private static List<Mutant> all() {
    return BackendSource.CORRECT.stream()
        .flatMap(each -> Mutator.mutantsOf(each).stream())
        .toList();
  }

  private static List<String> mutatedConditions(String statement) {
    var source = new BackendSource(QueueBackend.class, "class C { void m() {" + statement + "} }");
    return Mutator.mutantsOf(source).stream().map(Mutant::mutatedCondition).toList();
  }
}
