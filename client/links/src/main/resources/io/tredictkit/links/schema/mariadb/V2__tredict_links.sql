-- liquibase formatted sql
-- changeset tredict-links:2

-- Takes the tables of tredict-links for MariaDB and MySQL from format 1 to format 2.
-- It only adds, and keeps every row.

alter table tredict_link
  add column counted_version bigint default -1 not null,
  add column active boolean default false not null,
  add column activations integer default 0 not null,
  add column removals integer default 0 not null,
  add column relinked boolean default false not null;

alter table tredict_customer
  add column begins integer default 0 not null,
  add column begins_since bigint default 0 not null;

alter table tredict_handshake
  add column form varchar(4000);

alter table tredict_event
  add column heard_by varchar(2000),
  add column failures integer default 0 not null,
  add column retry_at bigint default 0 not null,
  add index tredict_event_due (retry_at, id),
  add index tredict_event_customer (customer_id);

alter table tredict_worker
  add column worked_at bigint default 0 not null,
  add column client_id varchar(1000),
  add column base_url varchar(2000);

create table if not exists tredict_former_link (
  id           bigint auto_increment primary key,
  user_id      varbinary(1020) not null,
  customer_id  varbinary(1020) not null,
  status       varchar(20) not null,
  since        bigint not null,
  ended_at     bigint not null,
  problem_kind varchar(20),
  problem      varchar(1000),
  index tredict_former_link_user (user_id),
  index tredict_former_link_customer (customer_id)
) engine = InnoDB default character set utf8mb4;

create table if not exists tredict_problem (
  problem_kind varchar(20) not null,
  user_id      varbinary(1020) not null,
  primary key (problem_kind, user_id)
) engine = InnoDB default character set utf8mb4;

update tredict_worker set format = 2 where format < 2;
