create table machine (
    id          text primary key,
    description text not null default ''
);

create table tool_type (
    id               text primary key,
    description      text             not null,
    edges            integer          not null,
    relief_angle_deg double precision not null,
    limit_mm         double precision
);

create table assignment (
    tool_type text not null references tool_type,
    -- Empty for any material.
    material  text not null,
    profile   text not null,
    limit_mm  double precision,
    primary key (tool_type, material)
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
    status           text             not null,
    -- The number of its last stay.
    placement        integer          not null,
    tool_type        text references tool_type,
    material         text             not null,
    edge             integer          not null,
    automatic        boolean          not null,
    retire_reason    text,
    retire_note      text             not null,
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
create index on tool (mounted_at, id) where status = 'MOUNTED';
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
    placement            integer          not null,
    primary key (tool_id, time_ms)
);

create table stretch (
    tool_id    uuid    not null references tool,
    time_ms    bigint  not null,
    -- A flankwatch.v1.SteadyStretch.
    message    bytea   not null,
    part_count bigint,
    placement  integer not null,
    start_ms   bigint  not null,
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
    message   text        not null,
    acknowledged_at timestamptz,
    acknowledged_by text,
    cleared_at      timestamptz
);
create index on alert (raised_at, id);
create index on alert (tool_id);

create table outbox (
    id      bigint generated always as identity primary key,
    machine text  not null,
    -- A flankwatch.v1.ToolCommand.
    message bytea not null
);

-- One stay of a tool on a station. The estimator follows each as a tool of its own.
create table placement (
    tool_id         uuid             not null references tool,
    number          integer          not null,
    machine         text             not null references machine,
    station         text             not null,
    from_ms         bigint           not null,
    to_ms           bigint,
    -- Of the estimator's last update that is stored here.
    revision        bigint           not null default 0,
    start_cutting_s double precision not null default 0,
    -- The reading by which the estimator was told the wear that the tool brought along.
    carried_id      uuid,
    primary key (tool_id, number)
);
create index on placement (machine, station, from_ms);

create table latest_estimate (like estimate, primary key (tool_id)) with (fillfactor = 70);

create index on stretch (tool_id, part_count) where part_count is not null;

-- Fading sums of a station's cutting time and of the time that it took.
create table pace (
    machine   text             not null,
    station   text             not null,
    cutting_s double precision not null,
    wall_s    double precision not null,
    last_ms   bigint           not null,
    primary key (machine, station)
);

create table event (
    id       bigint generated always as identity primary key,
    -- Given after the commit, since ids are not committed in their order.
    sequence bigint unique,
    at       timestamptz not null,
    type     text        not null,
    payload  text        not null
);
create index on event (id) where sequence is null;
create index on event (at);
create table event_counter (last bigint not null);
insert into event_counter values (0);

create table webhook (
    id     uuid primary key,
    url    text   not null,
    secret text   not null,
    -- Empty for all.
    types  text[] not null
);

create table delivery (
    id         bigint generated always as identity primary key,
    message_id uuid        not null default gen_random_uuid(),
    webhook_id uuid        not null references webhook on delete cascade,
    type       text        not null,
    payload    text        not null,
    status     text        not null default 'PENDING',
    attempts   integer     not null default 0,
    next_at    timestamptz not null
);
create index on delivery (webhook_id, next_at) where status = 'PENDING';
create index on delivery (webhook_id, id);

create table delivery_attempt (
    delivery_id bigint      not null references delivery on delete cascade,
    at          timestamptz not null,
    outcome     text        not null
);
create index on delivery_attempt (delivery_id);

create table app_user (
    name          text primary key,
    password_hash text not null,
    role          text not null,
    revoked_at    timestamptz
);

create table api_key (
    id         uuid primary key,
    name       text        not null,
    sha256     text        not null unique,
    -- A user's session has none of its own.
    role       text,
    user_name  text references app_user,
    created_at timestamptz not null,
    expires_at timestamptz,
    revoked_at timestamptz
);

create table audit (
    id     bigint generated always as identity primary key,
    at     timestamptz not null,
    actor  text        not null,
    action text        not null,
    detail text        not null
);

create table idempotency (
    key_sha256     text primary key,
    request_sha256 text    not null,
    status         integer not null,
    location       text,
    body           text    not null
);
