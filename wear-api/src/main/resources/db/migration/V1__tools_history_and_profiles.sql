create table machine (
    id text primary key
);

create table profile (
    id                   bigint generated always as identity primary key,
    name                 text        not null,
    version              integer     not null,
    yaml                 text        not null,
    -- Of the content, whatever version it states.
    digest               text        not null,
    origin               text        not null,
    created_at           timestamptz not null,
    lives                integer     not null,
    -- The version that tools get instead of this one; null while this one is active. Never a chain.
    replaced_by          bigint references profile,
    learning             boolean     not null,
    error_mm             double precision,
    predecessor_error_mm double precision,
    unique (name, version),
    unique (name, digest)
);

-- The profile for a station's tools that come without one.
create table station_profile (
    machine    text   not null references machine,
    station    text   not null,
    profile_id bigint not null references profile,
    primary key (machine, station)
);

create table tool (
    id               uuid primary key,
    machine          text             not null references machine,
    station          text             not null,
    mounted_at       timestamptz      not null,
    retired_at       timestamptz,
    last_cut_at      timestamptz,
    simulated        boolean          not null,
    -- Of the estimator's last update that is stored here.
    revision         bigint           not null,
    method           text             not null,
    limit_mm         double precision not null,
    risk             double precision not null,
    profile_id       bigint references profile,
    -- What was set for this tool over its profile, and goes on to the next edge.
    own_limit_mm     double precision,
    own_risk         double precision,
    own_part_seconds double precision
);
create index on tool (mounted_at, id);
create index on tool (machine, station, mounted_at);
create index on tool (mounted_at, id) where retired_at is null;
create index on tool (profile_id);

-- The lives that a version was learnt from.
create table profile_life (
    profile_id bigint not null references profile,
    tool_id    uuid   not null references tool,
    primary key (profile_id, tool_id)
);

create table estimate (
    tool_id              uuid             not null references tool,
    time_ms              bigint           not null,
    cutting_s            double precision not null,
    state                text             not null,
    wear_mm              double precision,
    wear_low_mm          double precision,
    wear_high_mm         double precision,
    remaining_s          double precision,
    remaining_low_s      double precision,
    remaining_high_s     double precision,
    remaining_parts      double precision,
    remaining_low_parts  double precision,
    remaining_high_parts double precision,
    trend                double precision,
    measure_now          boolean          not null,
    new_edge_since_ms    bigint,
    accelerating         boolean          not null,
    note                 text             not null,
    profile_id           bigint references profile,
    primary key (tool_id, time_ms)
);

create table stretch (
    tool_id uuid   not null references tool,
    time_ms bigint not null,
    -- A flankwatch.v1.SteadyStretch.
    message bytea  not null,
    primary key (tool_id, time_ms)
);

create table measurement (
    id              uuid primary key,
    tool_id         uuid             not null references tool,
    measured_at     timestamptz      not null,
    wear_mm         double precision not null,
    sigma_mm        double precision,
    cutting_seconds double precision,
    status          text             not null
);
create index on measurement (tool_id, measured_at);

create table alert (
    id        uuid primary key,
    -- Alerts come on a topic of their own, and may be here before their tool.
    tool_id   uuid        not null,
    machine   text        not null,
    station   text        not null,
    raised_at timestamptz not null,
    kind      text        not null,
    message   text        not null
);
create index on alert (raised_at, id);
create index on alert (tool_id);

create table api_key (
    name   text primary key,
    sha256 text not null unique
);

create table outbox (
    id      bigint generated always as identity primary key,
    machine text  not null,
    -- A flankwatch.v1.ToolCommand.
    message bytea not null
);
