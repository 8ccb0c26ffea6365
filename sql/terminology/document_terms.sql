-- What `extract` reads: the well-formed words and phrases of a text that has no translation, with an example each.
-- One row per term; an abbreviation that the text defines has a row of its own.
--   frequency: Its occurrences, those in repeated sentences included.
{{ config(per='pair', keep='') }}

with segments as (
    select
        segment_id,
        count(*) as copies,
        min(position) as position,
        min(source_text) as text
    from {{ ref('pairs_read') }}
    group by segment_id
),

uses as (
    select
        occurrences.phrase_id,
        cast(sum(segments.copies) as bigint) as frequency,
        -- A sentence of middling length in which the term stands alone, and of those the first.
        min_by(segments.text, (
            ({{ stands_alone('occurrences.letter_before', 'occurrences.letter_after') }}) = false,
            abs(length(segments.text) - 110) // 70,
            segments.position
        )) as example
    from {{ ref('term_occurrences') }} as occurrences
    inner join segments on occurrences.segment_id = segments.segment_id
    group by occurrences.phrase_id
),

term_evidence as (
    select * from {{ ref('term_evidence') }}
),

full_forms as (
    select
        abbreviations.abbreviation_id,
        max_by(term_evidence.term, (abbreviations.definitions, term_evidence.term)) as full_form
    from {{ ref('abbreviations') }} as abbreviations
    inner join term_evidence on abbreviations.phrase_id = term_evidence.phrase_id
    group by abbreviations.abbreviation_id
)

select
    term_evidence.lang,
    term_evidence.phrase_id,
    term_evidence.term,
    strengths.strength,
    uses.frequency,
    uses.example,
    case
        when term_evidence.is_abbreviation then 'abbreviation'
        when term_evidence.is_name then 'name'
        else 'full_form'
    end as kind,
    full_forms.full_form,
    {{ part_of_speech('term_evidence.shape') }} as part_of_speech,
    {{ term_traits('term_evidence') }} as traits
from term_evidence
inner join {{ ref('term_strengths') }} as strengths on term_evidence.phrase_id = strengths.phrase_id
inner join uses on term_evidence.phrase_id = uses.phrase_id
left join full_forms on term_evidence.phrase_id = full_forms.abbreviation_id
where
    term_evidence.is_whole
    or term_evidence.is_defined
    or (term_evidence.is_noun_phrase and term_evidence.nested_share < 0.9)
