package io.tredictkit.contracts;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads the contract files. */
final class Contracts {
  private static final JsonSetter.Value EMPTY = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
  private static final YAMLMapper YAML =
      YAMLMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .withConfigOverride(Map.class, type -> type.setSetterInfo(EMPTY))
          .withConfigOverride(List.class, type -> type.setSetterInfo(EMPTY))
          .build();

  private Contracts() {}

  static Path folder(Path checkout) {
    return checkout.resolve("contract-tests/src/test/resources/contracts");
  }

  /** All contracts of a checkout. Hidden files, such as an editor's, are none. */
  static List<Contract> of(Path checkout) {
    try (var files = Files.walk(folder(checkout))) {
      return files
          .filter(file -> Files.isRegularFile(file) && !name(file).startsWith("."))
          .sorted()
          .map(Contracts::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Contract named(String name, List<Contract> contracts) {
    return contracts.stream()
        .filter(contract -> contract.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new CheckFailure("the contract " + name + " is missing"));
  }

  static Contract read(Path file) {
    try {
      ObjectNode fields = YAML.readValue(file.toFile(), ObjectNode.class);
      if (fields.has("name")) {
        throw new IOException("a contract is named by its file, and has no key called name");
      }
      fields.put("name", name(file).replaceFirst("\\.yaml$", ""));
      fields.put("basis", name(file.resolve("..").normalize()));
      return YAML.treeToValue(fields, Contract.class);
    } catch (IOException e) {
      throw new CheckFailure("cannot read the contract " + file + ": " + e.getMessage());
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
