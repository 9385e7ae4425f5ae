package io.tredictkit.cli;

/** A table with its heading, and a sentence on what to do about it. */
record Section(String title, String advice, Table table) {}
