-- From format 2, whose rows all keep their meaning. Format 3 has more kinds of event and more
-- assumptions, which an older mock would take for damage.

PRAGMA user_version = 3;
