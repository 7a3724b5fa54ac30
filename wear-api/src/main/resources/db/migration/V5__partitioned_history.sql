-- Estimates and stretches each lie in two tiers: <table>_recent as they came, by week, and <table>_aged, thinned, by month.
-- The table so far takes the recent rows that no week does, so nothing is copied, and no time is ever refused.

-- Tools are never deleted, and these would lock the table of tools whenever a partition comes or goes.
alter table estimate drop constraint estimate_tool_id_fkey, drop constraint estimate_profile_id_fkey;
alter table stretch drop constraint stretch_tool_id_fkey;

alter table estimate add column aged boolean not null default false;
alter table estimate rename to estimate_other;
create table estimate (like estimate_other including defaults) partition by list (aged);
create table estimate_recent partition of estimate (primary key (tool_id, time_ms)) for values in (false) partition by range (time_ms);
create table estimate_aged partition of estimate (primary key (tool_id, time_ms)) for values in (true) partition by range (time_ms);
alter table estimate_recent attach partition estimate_other default;

alter table stretch add column aged boolean not null default false;
alter table stretch rename to stretch_other;
create table stretch (like stretch_other including defaults) partition by list (aged);
create table stretch_recent partition of stretch (primary key (tool_id, time_ms)) for values in (false) partition by range (time_ms);
create table stretch_aged partition of stretch (primary key (tool_id, time_ms)) for values in (true) partition by range (time_ms);
create index on stretch (tool_id, part_count) where part_count is not null;
alter table stretch_recent attach partition stretch_other default;

-- What is read from the history as long as that is whole, and from here afterwards.
alter table tool add column below_limit_s double precision;
alter table measurement add column at_cutting_s double precision;
-- Some of its stretches are gone, so nothing can be learnt from it.
alter table tool add column thinned boolean not null default false;

-- History that was stored before there was any expiry is left alone for a while, so that its owner can choose the settings.
create table history_upgrade as select now() as at where exists (select from estimate);

-- These rows change all the time; room on their pages spares the indexes.
alter table tool set (fillfactor = 80);
alter table placement set (fillfactor = 70);
alter table pace set (fillfactor = 70);

create table dead_letter (
    id        bigint generated always as identity primary key,
    topic     text        not null,
    partition integer     not null,
    position  bigint      not null,
    noted_at  timestamptz not null default now(),
    machine   text        not null,
    reason    text        not null,
    value     bytea       not null,
    resent_at timestamptz,
    unique (topic, partition, position)
);
alter table outbox add column topic text not null default 'flankwatch.commands.v1';
