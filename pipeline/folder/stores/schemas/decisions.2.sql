-- The finer verdict behind a status. A forbidden term is the row's target. A dismissal of a whole term has no target.
-- A spelling that is forbidden beside an accepted one of the same pair has a `pair_key` of its own, with a suffix.
alter table decision_log add column verdict text not null default '';

update decision_log set verdict = case status when 'accepted' then 'accept' when 'rejected' then 'reject' else '' end;

-- One row per action of a reviewer. `undoes` is the batch that it took back, if it is an undoing.
create table batches (
    batch integer primary key,
    undoes integer,
    reviewer text not null,
    made_at text not null
);

insert into batches (batch, reviewer, made_at)
select
    batch,
    min(reviewer) as reviewer,
    min(decided_at) as made_at
from decision_log
group by batch;

-- Every state of every concept that was reviewed or imported, as JSON. Rows are only added, and the latest one stands.
-- A null record says that the concept is no longer kept here: it was merged into another, or is as it was mined.
create table concept_log (
    change_id integer primary key autoincrement,
    batch integer not null,
    concept_id text not null,
    record text
);

create index concept_log_by_concept on concept_log (concept_id, change_id);

create index concept_log_by_batch on concept_log (batch);

create view standing_concepts as
select
    concept_log.concept_id,
    concept_log.record,
    changes.first_change
from concept_log
inner join (
    select
        min(earlier.change_id) as first_change,
        max(earlier.change_id) as last_change
    from concept_log as earlier
    group by earlier.concept_id
) as changes on concept_log.change_id = changes.last_change
where concept_log.record is not null;

-- The terms of the standing concepts, by which a verdict finds its concept.
create table concept_terms (
    lang text not null,
    term_key text not null,
    concept_id text not null,
    primary key (lang, term_key, concept_id)
);

create index concept_terms_by_concept on concept_terms (concept_id);
