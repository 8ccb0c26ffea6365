-- One row per refresh, whatever became of it.
create table refreshes (
    refresh_id integer primary key autoincrement,
    started_at text not null,
    finished_at text,
    seconds real,
    outcome text not null,
    methods text not null,
    message text not null default ''
);

-- One row per model that a refresh built.
create table refresh_steps (
    refresh_id integer not null,
    step_number integer not null,
    step text not null,
    parts integer not null,
    seconds real not null,
    primary key (refresh_id, step_number)
);

-- One row per glossary entry that came, went or moved.
create table changes (
    refresh_id integer not null,
    source_lang text not null,
    target_lang text not null,
    source text not null,
    target text not null,
    change text not null,
    old_rank integer,
    new_rank integer,
    old_score real,
    new_score real
);

create index changes_by_refresh on changes (refresh_id);

-- One row per measured figure.
create table metrics (
    measured_at text not null,
    refresh_id integer,
    kind text not null,
    name text not null,
    source_lang text not null,
    target_lang text not null,
    method text not null,
    subset text not null,
    metric text not null,
    k integer,
    value real,
    low real,
    high real,
    n integer
);

-- One row per right pair of a gold list that each refresh scores.
create table gold_entries (
    name text not null,
    source_lang text not null,
    target_lang text not null,
    source text not null,
    target text not null,
    added_at text not null,
    primary key (name, source_lang, target_lang, source, target)
);
