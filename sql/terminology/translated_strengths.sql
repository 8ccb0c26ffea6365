-- Each word's or phrase's strength as a term, with what its translation adds or takes away.
-- One row per listed word or noun phrase that has a translation.
{{ config(per='pair', method='combined') }}

with weights as (
    {{ weight_row(ref('term_weights'), 'term_translation', term_models.term_translation) }}
),

weighed as (
    select
        evidence.*,
        weights.*
    from {{ ref('translation_evidence') }} as evidence
    cross join weights
)

select
    phrase_id,
    is_name,
    round(strength + {{ weighted_sum(term_models.term_translation) }}, 4) as strength
from weighed
