pytest_plugins = ["tredict_mock"]
