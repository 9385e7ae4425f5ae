package io.tredictkit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.Program.Ending;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Compiles and runs the tests on a page of the docs, in a JVM of their own as a user would. */
public final class JunitPage {
  private JunitPage() {}

  /** {@code given} are the sources that the page takes for granted. */
  public static void assertTestsPass(String name, Path temp, String... given) throws Exception {
    assertTestsPass(List.of(name), temp, given);
  }

  /** Runs several pages in one JVM, where they share the mock and Spring's context. */
  public static void assertTestsPass(List<String> names, Path temp, String... given)
      throws Exception {
    var files = new ArrayList<>(List.of(given));
    for (String name : names) {
      List<String> page = files(Kit.ROOT.resolve(name));
      assertThat(countTests(page)).as("tests in " + name).isPositive();
      files.addAll(page);
    }
    assertTestsPass(files, countTests(files), temp, Kit.CLASS_PATH);
  }

  /** For a page whose tests come from a factory, and so cannot be counted in its code. */
  public static void assertTestsPass(String name, long tests, Path temp, String... given)
      throws Exception {
    assertTestsPass(files(Kit.ROOT.resolve(name), given), tests, temp, Kit.CLASS_PATH);
  }

  /** On other libraries than this JVM's, which must include JUnit's console launcher. */
  public static void assertTestsPass(List<String> sources, long tests, Path temp, String libraries)
      throws Exception {
    String classPath = temp + File.pathSeparator + libraries;
    var javac =
        new ArrayList<>(
            List.of("-proc:none", "-parameters", "-cp", classPath, "-d", temp.toString()));
    for (String source : sources) {
      Path file = temp.resolve("File" + javac.size() + ".java");
      javac.add(Files.writeString(file, "package shop;\n" + source).toString());
    }
    Kit.javac(javac);

    String console = "org.junit.platform.console.ConsoleLauncher";
    String root = "-Dkit.root=" + Kit.ROOT;
    Ending end = Program.run(Kit.java(root, "-cp", classPath, console, "execute", "-p", "shop"));

    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).contains(" " + tests + " tests successful");
    assertThat(tests).isPositive();
  }

  public static void assertShowsTheKitsVersion(String name) {
    assertThat(DocPage.blocks(Kit.ROOT.resolve(name), "xml"))
        .isNotEmpty()
        .allSatisfy(xml -> assertThat(xml).contains("<version>" + Kit.VERSION + "</version>"));
  }

  /** A block with imports is a file, and any other is one more method of the class before it. */
  public static List<String> files(Path page, String... given) {
    var files = new ArrayList<>(List.of(given));
    for (String block : DocPage.blocks(page, "java")) {
      if (block.startsWith("import")) {
        files.add(block);
      } else {
        String last = files.remove(files.size() - 1);
        files.add(last.substring(0, last.lastIndexOf('}')) + block + "}\n");
      }
    }
    return files;
  }

  private static long countTests(List<String> files) {
    return files.stream().flatMap(String::lines).filter(line -> line.endsWith("@Test")).count();
  }
}
