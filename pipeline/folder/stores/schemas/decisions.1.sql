-- Every review decision ever made. Rows are only added; the latest one for a pair stands.
-- A pair holds in both directions, so `pair_key` is the same whichever side is the source.
create table decision_log (
    decision_id integer primary key autoincrement,
    batch integer not null,
    pair_key text not null,
    source_lang text not null,
    target_lang text not null,
    source text not null,
    target text not null,
    status text not null check (status in ('accepted', 'rejected', 'unreviewed')),
    note text not null,
    reviewer text not null,
    decided_at text not null
);

create index decision_log_by_pair on decision_log (pair_key, decision_id);

create index decision_log_by_batch on decision_log (batch);

create view standing_decisions as
select * from decision_log
where decision_id in (
    select max(earlier.decision_id) from decision_log as earlier
    group by earlier.pair_key
);
