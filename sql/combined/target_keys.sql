-- The keys of the lexicon's targets, listed as terms or not, by which review decisions find their rows.
-- Every attested spelling is one, so that a decision outlasts a change in how its target is printed.
-- One row per target and key that `term_keys` does not have already.
{{ config(per='pair', method='combined') }}

with direct_entries as (
    select * from {{ ref('direct_entries') }}
),

spellings as (
    select distinct
        target_lang as lang,
        target_id as phrase_id,
        target as spelling,
        1 as priority
    from direct_entries
    union all
    select distinct
        target_lang as lang,
        target_id as phrase_id,
        target_lemma as spelling,
        2 as priority
    from direct_entries
    where target_lemma != lower(target)
    union all
    select distinct
        lang,
        target_id as phrase_id,
        written as spelling,
        2 as priority
    from {{ ref('target_variants') }}
    where target_id in (select direct_entries.target_id from direct_entries)
),

keyed as (
    select
        lang,
        phrase_id,
        {{ text_key('spelling') }} as term_key,
        min(priority) as priority
    from spellings
    group by lang, phrase_id, term_key
)

select keyed.*
from keyed
anti join {{ ref('term_keys') }} as listed
    on keyed.phrase_id = listed.phrase_id and keyed.term_key = listed.term_key and keyed.priority >= listed.priority
