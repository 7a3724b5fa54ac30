-- Every alarm of a collector. The first of a kind on a tool is also an alert, with the same id.
create table alarm (
    id        uuid primary key,
    -- Alarms come on a topic of their own, and may be here before their tool.
    tool_id   uuid        not null,
    machine   text        not null references machine,
    station   text        not null,
    raised_at timestamptz not null,
    simulated boolean     not null,
    text      text        not null,
    -- A flankwatch.v1.ProcessAlarm.
    message   bytea       not null,
    -- A flankwatch.v1.AlarmSignal, kept for a machine's newest alarms only.
    signal    bytea
);
create index on alarm (raised_at, id);
create index on alarm (machine, raised_at);
create index on alarm (tool_id);

-- A station's newest advice from a calm cut, and its newest from one that chattered.
create table advice (
    machine  text    not null references machine,
    station  text    not null,
    chatters boolean not null,
    time_ms  bigint  not null,
    -- A flankwatch.v1.CutAdvice.
    message  bytea   not null,
    primary key (machine, station, chatters)
);

create table dynamics (
    machine                  text             not null references machine,
    -- Empty for every station that has no values of its own.
    station                  text             not null,
    natural_hz               double precision not null,
    damping_ratio            double precision not null,
    stiffness_n_per_um       double precision not null,
    specific_force_n_per_mm2 double precision not null,
    primary key (machine, station)
);
