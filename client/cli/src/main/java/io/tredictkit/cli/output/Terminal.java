package io.tredictkit.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** The result goes to standard output, and all that is said about it to standard error. */
public final class Terminal {
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  /** Hiding a shorter one would garble ordinary words. */
  private static final int SHORTEST_SECRET = 8;

  private final OutputStream bytes;
  private final Writer out;
  private final PrintStream errors;
  private final List<String> warnings = new ArrayList<>();
  private boolean showsProgress;

  public Terminal(OutputStream out, PrintStream errors) {
    this.bytes = out;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    this.errors = errors;
  }

  /** Text from a file or a server must not move the cursor, or start a line of its own. */
  static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }

  public OutputStream bytes() {
    return bytes;
  }

  private void line(String text) throws IOException {
    out.append(printable(text)).append('\n');
  }

  /** Prints a result of one table, with a sentence that sums it up. */
  public void show(Format format, Table table, String summary, Supplier<Object> json)
      throws IOException {
    switch (format) {
      case TABLE -> {
        if (!table.rows().isEmpty()) {
          print(table);
        }
        line(summary);
      }
      case CSV -> csv(table, summary);
      case JSON -> json(json.get());
    }
  }

  /** Prints a result of several tables, for people. */
  public void sections(String headline, List<Section> sections, String summary) throws IOException {
    line(headline);
    line("");
    for (Section section : sections) {
      line(section.title());
      line(section.advice());
      print(section.table());
    }
    line(summary);
  }

  private void print(Table table) throws IOException {
    for (String text : table.lines()) {
      line(text);
    }
    line("");
  }

  public void csv(Table table, String summary) throws IOException {
    Csv.write(table, out);
    flush();
    // As a row, a total would be added up with the others.
    note(summary);
  }

  public void json(Object tree) throws IOException {
    out.append(JSON.toJson(tree)).append('\n');
  }

  public void flush() throws IOException {
    out.flush();
  }

  public synchronized void note(String text) {
    endProgress();
    errors.println(safe(text));
  }

  /** A note that also belongs into a report. */
  public void warn(String text) {
    warnings.add(safe(text));
    note("Note: " + text);
  }

  public List<String> warnings() {
    return warnings;
  }

  public void error(String text) {
    note("tredict: " + text + (text.endsWith(".") ? "" : "."));
  }

  /** Draws over the last such line. */
  synchronized void progress(String bar) {
    errors.print("\r" + bar);
    errors.flush();
    showsProgress = true;
  }

  synchronized void endProgress() {
    if (showsProgress) {
      errors.println();
      showsProgress = false;
    }
  }

  /** A message can quote a file, and that may be the one with the credentials. */
  private static String safe(String text) {
    String secret = requireNonNullElse(System.getenv("TREDICT_CLIENT_SECRET"), "").strip();
    return printable(secret.length() < SHORTEST_SECRET ? text : text.replace(secret, "***"));
  }
}
