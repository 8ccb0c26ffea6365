-- The head of each source wherever a dependency parse covers it: its one content word that depends on nothing
-- inside it. A parse that gives it several such words has cut it in two, and has no say.
-- One row per source and head word.
{{ config(per='shard') }}

with parsed as (
    select * from {{ ref('tokens') }}
    -- Only an annotation from outside can hold a parse.
    where {{ (settings.annotation | length > 0) | literal }} and head is not null and {{ is_content('letter') }}
),

outward as (
    select
        term_occurrences.phrase_id,
        min(parsed.word_id) as head_id
    from {{ ref('term_occurrences') }} as term_occurrences
    inner join parsed
        on
            term_occurrences.segment_id = parsed.segment_id
            and term_occurrences.is_a = (parsed.lang = {{ languages[0] | literal }})
            and parsed.position between term_occurrences.first_position and term_occurrences.last_position
    semi join {{ ref('hybrid_sources') }} as sources on term_occurrences.phrase_id = sources.phrase_id
    where parsed.head not between term_occurrences.first_position and term_occurrences.last_position
    group by term_occurrences.phrase_id, term_occurrences.segment_id, term_occurrences.first_position
    having count(*) = 1
)

select
    phrase_id,
    head_id,
    count(*) as votes
from outward
group by phrase_id, head_id
