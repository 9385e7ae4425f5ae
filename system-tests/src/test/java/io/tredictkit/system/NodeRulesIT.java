package io.tredictkit.system;

import io.tredictkit.testing.OnlyInALongRun;

@OnlyInALongRun
class NodeRulesIT extends ExampleRules {
  NodeRulesIT() {
    super("node", "");
  }
}
