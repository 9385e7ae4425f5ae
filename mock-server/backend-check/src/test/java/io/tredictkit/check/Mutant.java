package io.tredictkit.check;

/**
 * A backend with one guard changed. The name has the class, the method, the guard and the change,
 * and so outlasts edits elsewhere. The conditions are the whole ones that hold the guard.
 */
record Mutant(
    String name, long line, String condition, String mutatedCondition, BackendSource source) {}
