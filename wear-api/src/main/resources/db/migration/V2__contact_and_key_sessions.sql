-- When a machine's collector was last heard, by the API's clock.
create table machine_contact (
    machine   text primary key references machine,
    seen_at   timestamptz not null,
    -- The last flankwatch.v1.Heartbeat; null for a collector that sends none.
    heartbeat bytea
) with (fillfactor = 50);

-- A session that was opened with a key has that key's role, and ends with it.
alter table api_key add column parent_id uuid references api_key on delete cascade;

create index on tool (retired_at) where retired_at is not null;
create index on measurement (measured_at);
