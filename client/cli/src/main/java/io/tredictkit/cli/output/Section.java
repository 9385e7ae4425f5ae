package io.tredictkit.cli.output;

/** A table with its heading, and a sentence on what to do about it. */
public record Section(String title, String advice, Table table) {}
