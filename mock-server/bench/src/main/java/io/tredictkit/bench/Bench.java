package io.tredictkit.bench;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the measures that the arguments name, or all, and prints a Markdown table for each. */
final class Bench {
  private static final String QUICK = "--quick";

  private interface Measure {
    void measure(Plan plan) throws IOException;
  }

  private Bench() {}

  public static void main(String[] args) {
    Map<String, Measure> measures = new LinkedHashMap<>();
    measures.put("start", Start::measure);
    measures.put("junit", JunitTests::measure);
    measures.put("throughput", Throughput::measure);
    measures.put("memory", Memory::measure);

    List<String> named = Stream.of(args).filter(arg -> !arg.equals(QUICK)).toList();
    if (!measures.keySet().containsAll(named)) {
      exit(2, "the arguments are " + QUICK + " and any of " + String.join(", ", measures.keySet()));
    }
    if (!named.isEmpty()) {
      measures.keySet().retainAll(named);
    }
    // No server outlives a benchmark that is interrupted.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    System.out.printf(
        "Java %s on %s, %s, with %d cores%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    try {
      for (Measure measure : measures.values()) {
        measure.measure(List.of(args).contains(QUICK) ? Plan.QUICK : Plan.FULL);
      }
    } catch (IOException e) {
      exit(1, e.toString());
    }
  }

  private static void exit(int status, String message) {
    System.err.println("Benchmark: " + message);
    System.exit(status);
  }
}
