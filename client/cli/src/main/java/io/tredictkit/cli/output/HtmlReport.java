package io.tredictkit.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;

/**
 * One page that loads nothing, to send to finance. Mustache escapes every value.
 *
 * @param headline the one thing to take away, such as the total
 * @param facts a label and a value for each of the things that the report was made from
 */
public record HtmlReport(
    String title,
    String headline,
    String summary,
    Map<String, String> facts,
    List<String> warnings) {
  /** A table with more columns becomes a list on a phone. */
  private static final int MOST_COLUMNS_ON_A_PHONE = 3;

  public void write(Path file, Chart chart, List<Section> sections) throws IOException {
    Instant now = Instant.now();
    List<Map<String, String>> lines = new ArrayList<>();
    facts.forEach((label, text) -> lines.add(Map.of("label", label, "text", text)));
    lines.add(Map.of("label", "Report made", "text", Words.time(now)));
    Map<String, Object> values =
        Map.of(
            "title", title,
            "headline", headline,
            "summary", summary,
            "facts", lines,
            "warnings", warnings,
            "zone", chart.zone().getId(),
            "bars", chart.bars(),
            "sections",
                sections.stream()
                    .filter(s -> !s.table().rows().isEmpty())
                    .map(HtmlReport::section)
                    .toList());
    String template =
        IOUtils.toString(requireNonNull(HtmlReport.class.getResource("report.mustache")), UTF_8);
    new OutputFile(file).write(Mustache.compiler().compile(template).execute(values), now);
  }

  private static Map<String, Object> section(Section section) {
    Table table = section.table();
    List<Map<String, Object>> headings =
        IntStream.range(0, table.columns().size())
            .mapToObj(
                i ->
                    Map.<String, Object>of(
                        "text", table.heading(i), "number", table.holdsNumbers(i)))
            .toList();
    List<Map<String, Object>> rows = new ArrayList<>();
    table.rows().forEach(cells -> rows.add(row(cells, headings, false)));
    if (!table.total().isEmpty()) {
      rows.add(row(table.total(), headings, true));
    }
    return Map.of(
        "title",
        section.title(),
        "advice",
        section.advice(),
        "count",
        Words.number(table.rows().size()),
        "wide",
        table.columns().size() > MOST_COLUMNS_ON_A_PHONE,
        "headings",
        headings,
        "rows",
        rows);
  }

  private static Map<String, Object> row(
      List<Object> cells, List<Map<String, Object>> headings, boolean total) {
    return Map.of(
        "total",
        total,
        "cells",
        IntStream.range(0, cells.size())
            .mapToObj(
                i -> Map.of("text", Table.forPeople(cells.get(i)), "heading", headings.get(i)))
            .toList());
  }
}
