-- The abbreviations that the text defines. One whose letters do not come from the phrase is borrowed, as in
-- `interface graphique (GUI)`: it counts only where the other side of the segment spells it out.
-- One row per abbreviation and full form; a borrowed one has a row for each phrase that it may stand for.
{{ config(per='pair') }}

with found as (
    select bracketed_pairs.*
    from {{ ref('bracketed_pairs') }} as bracketed_pairs
    semi join {{ ref('ngrams') }} as ngrams on bracketed_pairs.phrase_id = ngrams.phrase_id
),

-- Of the phrases that end at the bracket, the shortest that fits best.
spelled_out as (
    select * from found
    where fit > 0
    qualify row_number() over (partition by segment_id, abbreviation_id order by fit desc, words asc, phrase_id asc) = 1
),

borrowed as (
    select found.*
    from found
    semi join spelled_out on found.segment_id = spelled_out.segment_id and found.abbreviation = spelled_out.abbreviation
    anti join spelled_out as own on found.segment_id = own.segment_id and found.abbreviation_id = own.abbreviation_id
),

together as (
    select * from spelled_out
    union all
    select * from borrowed
)

select
    {{ lang_of('is_a', languages) }} as lang,
    phrase_id,
    abbreviation_id,
    min_by(abbreviation, (length(abbreviation), abbreviation)) as abbreviation,
    max(fit) = 0 as is_borrowed,
    count(*) as definitions
from together
group by is_a, phrase_id, abbreviation_id
