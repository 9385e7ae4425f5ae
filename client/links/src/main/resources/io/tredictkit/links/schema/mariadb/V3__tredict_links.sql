-- liquibase formatted sql
-- changeset tredict-links:3

-- Takes the tables of tredict-links for MariaDB and MySQL from format 2 to format 3.
-- It only adds, and keeps every row.

alter table tredict_link
  add column bill_at bigint,
  add index tredict_link_bill (next_step, bill_at);

-- stated_at is in nanoseconds, so that two of a provider's times are equal only if they were so.
alter table tredict_customer
  add column subscription varchar(20),
  add column stated_at bigint,
  add column paid_until bigint,
  add column ends_at bigint,
  add column erasing_since bigint,
  add index tredict_customer_end (ends_at),
  add index tredict_customer_erasing (erasing_since);

alter table tredict_handshake
  add column replaces boolean default false not null;

-- For a problem that concerns no athlete, user_id is the customer's id, or empty.
alter table tredict_problem
  add column customer_id varbinary(1020),
  add column problem varchar(1000) default 'Found by a review.' not null,
  add column raised_at bigint default 0 not null,
  add column dismissed boolean default false not null,
  add index tredict_problem_open (dismissed, raised_at),
  add index tredict_problem_customer (customer_id);
update tredict_problem set raised_at = coalesce((select max(reviewed_at) from tredict_worker), 0)
where raised_at = 0;
insert into tredict_problem (problem_kind, user_id, customer_id, problem, raised_at)
select problem_kind, user_id, customer_id, problem, since from tredict_link l
where problem_kind is not null and (status = 'NEEDS_HANDSHAKE' or failures >= 3) and not exists
  (select 1 from tredict_problem p where p.problem_kind = l.problem_kind and p.user_id = l.user_id);

create table if not exists tredict_history (
  id          bigint auto_increment primary key,
  customer_id varbinary(1020) not null,
  user_id     varbinary(1020),
  happened_at bigint not null,
  kind        varchar(20) not null,
  detail      varchar(1100) not null,
  index tredict_history_customer (customer_id, id),
  index tredict_history_time (happened_at)
) engine = InnoDB default character set utf8mb4;

-- A review is due at once, and fills in each link's next bill.
update tredict_worker set format = 3, reviewed_at = 0 where format < 3;
