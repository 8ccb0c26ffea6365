-- A gold list by lemmas: entries that differ only in inflection are one.
-- One row per source and right translation.
with phrases as (
    select * from gold_phrases
    where phrase_id = main_id
)

select
    sources.phrase_id as source_id,
    targets.phrase_id as target_id,
    min_by(sources.text, (length(sources.text), sources.text)) as source,
    min_by(targets.text, (length(targets.text), targets.text)) as target,
    max(sources.frequency) as source_frequency,
    max(targets.frequency) as target_frequency,
    bool_or(sources.is_listed) as source_is_listed,
    bool_or(targets.is_listed) as target_is_listed,
    bool_or(contains(sources.text, ' ') or coalesce(sources.words, 1) > 1) as is_multiword
from gold_entries
inner join phrases as sources on gold_entries.source = sources.text and sources.lang = {{ source_lang | literal }}
inner join phrases as targets on gold_entries.target = targets.text and targets.lang = {{ target_lang | literal }}
group by sources.phrase_id, targets.phrase_id
