package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One page that loads nothing, to send to finance. Mustache escapes every value. */
record HtmlReport(String title, String summary, String source, List<String> warnings) {
  void write(Path file, Chart chart, List<Section> sections) throws IOException {
    Map<String, Object> values =
        Map.of(
            "title",
            title,
            "summary",
            summary,
            "source",
            source,
            "madeAt",
            Words.time(Instant.now()),
            "warnings",
            warnings,
            "zone",
            chart.zone().getId(),
            "bars",
            chart.bars(),
            "sections",
            sections.stream()
                .filter(s -> !s.table().rows().isEmpty())
                .map(HtmlReport::section)
                .toList());
    try (Reader template =
        new InputStreamReader(
            requireNonNull(HtmlReport.class.getResourceAsStream("report.mustache")), UTF_8)) {
      UserFiles.write(file, Mustache.compiler().compile(template).execute(values));
    }
  }

  private static Map<String, Object> section(Section section) {
    Table table = section.table();
    return Map.of(
        "title", section.title(),
        "advice", section.advice(),
        "count", Words.number(table.rows().size()),
        "headings",
            IntStream.range(0, table.columns().size())
                .mapToObj(i -> cell(table.heading(i), table.holdsNumbers(i)))
                .toList(),
        "rows", table.rows().stream().map(HtmlReport::row).toList());
  }

  private static Map<String, Object> row(List<Object> cells) {
    return Map.of(
        "cells",
        cells.stream().map(value -> cell(Table.text(value), value instanceof Number)).toList());
  }

  private static Map<String, Object> cell(String text, boolean number) {
    return Map.of("text", Terminal.printable(text), "number", number);
  }
}
