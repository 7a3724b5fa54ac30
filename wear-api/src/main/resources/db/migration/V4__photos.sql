create table camera (
    id             text primary key,
    description    text             not null,
    um_per_pixel   double precision not null,
    -- The longest side of the photo on which the scale was set, if that is known.
    side_pixels    integer,
    -- A station file without its scale. The columns after it describe it.
    skill          bytea,
    skill_id       uuid,
    from_file      boolean          not null default false,
    taught_at      timestamptz,
    taught_photos  integer,
    overlap        double precision,
    -- Names the teaching that is wanted or under way. The instance that runs it renews claimed_at.
    teaching       uuid,
    claimed_at     timestamptz,
    progress       double precision,
    teaching_fault text
);

create table photo (
    id             uuid primary key,
    tool_id        uuid             not null references tool on delete cascade,
    camera         text references camera on delete set null,
    taken_at       timestamptz      not null,
    sha256         text             not null,
    width_pixels   integer          not null,
    height_pixels  integer          not null,
    um_per_pixel   double precision not null,
    status         text             not null,
    reason         text,
    -- JSON, in the photo's pixels.
    lines          text,
    land           text             not null,
    sigma_mm       double precision,
    measurement_id uuid,
    masked_at      timestamptz,
    stored_at      timestamptz      not null default now(),
    thumbnail      bytea            not null,
    preview        bytea            not null,
    original       bytea,
    mask           bytea,
    unique (tool_id, sha256)
);
-- Images are packed already.
alter table photo alter preview set storage external, alter original set storage external;
create index on photo (camera, masked_at);
create index on photo (stored_at) where original is not null and mask is null;
create index on photo (taken_at, id) where status = 'DOUBTFUL';
