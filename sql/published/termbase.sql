-- The domain's terms as concepts: the reviewed ones first, then the best of the mined ones. Synonyms and spelling
-- variants share a concept, and the senses of a word do not.
-- One row per concept, language and term.
--   term: The term.
--   usage: preferred, admitted, forbidden, or proposed for a term that has not been reviewed.
--   part_of_speech: noun, verb, adjective, adverb or other, or what an imported termbase said.
--   kind: full_form, abbreviation, variant, or name for one that is not translated.
--   frequency: Segments that use the term for this concept; for a term that was not mined in it, its occurrences.
--   term_chance: Estimated chance that a terminologist would list the concept, with what review has taught.
--   definition: The definition in this language, or else the concept's.
--   subject: The concept's subject field.
--   note: The notes on the concept and on the term.
--   example: A sentence that uses the term.
--   termhood: How much the concept belongs to this corpus's domain.
{{ config(keep='view') }}

with described as (
    select
        * exclude (term_chance, termhood),
        case
            when bool_or(usage in ('preferred', 'admitted')) over concept then 1
            else max(concept_terms.term_chance) over concept
        end as term_chance,
        bool_or(usage != 'proposed') over concept as is_reviewed,
        min(place) over concept as first_place,
        max(concept_terms.termhood) over concept as termhood,
        min(lang) over concept != max(lang) over concept as is_translated,
        min_by(definition, place) over concept as some_definition,
        min_by(subject, place) over concept as concept_subject,
        list_position(['preferred', 'admitted', 'proposed', 'forbidden'], usage) as usage_order
    from {{ ref('concept_terms') }} as concept_terms
    window concept as (partition by concept_id)
),

led as (
    select
        *,
        first_value(term) over (
            partition by concept_id, lang
            order by usage_order asc, place asc nulls last, kind asc nulls first, frequency desc, term asc
        ) as leading_term
    from described
    -- A proposal that has lost its last translation is no concept.
    where is_translated or first_place is not null
)

select
    concept_id,
    lang,
    term,
    usage,
    part_of_speech,
    coalesce(
        kind,
        case when term != leading_term and {{ are_variants('term', 'leading_term') }} then 'variant' end,
        'full_form'
    ) as kind,
    cast(frequency as bigint) as frequency,
    term_chance,
    coalesce(definition, case when place is null then some_definition end) as definition,
    concept_subject as subject,
    note,
    example,
    termhood
from led
order by
    is_reviewed desc, term_chance desc nulls last, termhood desc nulls last, first_place asc, concept_id asc,
    lang asc, usage_order asc, place asc nulls last, led.kind asc nulls first, frequency desc, term asc
