-- Rows as format 1 stores them, one statement a line. Never change this file.
-- The SHA-256 of each schema file:
-- H2 19b5cf7e6b484cb83bd374aa78b6534a7848666f8f0da30a1073c0f15fb1e1ff
-- POSTGRESQL a7402dccae8228b943520c4a90db15472eb8d3d02e2cb1dfe237704f3952366b
-- MARIADB 4018eedfdd680001f00ab603f3f9c3e7117975d28ac162b5c43792b95e0b2e1b
insert into tredict_link (user_id, customer_id, version, status, since, known, confirmed, settles_at, retry_at, failures, problem_kind, problem, next_step, due_at) values ('a1', 'ann', 7, 'ACTIVATING', 1735689600000, 'ACTIVATION_SENT', false, 1735689730000, 1735689600000, 1, 'UNAVAILABLE', 'no answer', 'LOOK', 1735689730000)
insert into tredict_link (user_id, customer_id, version, status, since, known, confirmed, settles_at, retry_at, failures, problem_kind, problem, next_step, due_at) values ('b1', 'bob', 9, 'ACTIVE', 1735689600000, 'ACTIVE', true, 1735689730000, 1735689600000, 0, null, null, null, null)
insert into tredict_customer (customer_id, user_id, cancellations, cancel_at) values ('ann', 'a1', 0, null), ('bob', 'b1', 0, 1735689660000), ('cy', null, 2, null)
insert into tredict_handshake (code_hash, customer_id, cancellations, began_at, outcome, user_id) values ('2705d83fa7bc32e9d64fba9ace3e0be62e01af4cd2227ed00e538c8d944b75d6', 'ann', 0, 1735689600000, 'ACCEPTED', 'a1'), ('2348f998744212575d85959674f9607ab26f67708a917157472832386337c904', 'cy', 2, 1735689600000, null, null)
insert into tredict_forgotten (user_hash, settles_at) values ('8b53639f152c8fc6ef30802fde462ba0be9cf085f7580dc69efd72e002abbb35', 1735689730000)
insert into tredict_event (customer_id, user_id, status, happened_at, problem_kind, problem) values ('bob', 'b1', 'ACTIVE', 1735689600000, null, null)
