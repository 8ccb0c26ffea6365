-- The dictionary form of each term that has a head to inflect. It is singular, even if the corpus never shows that,
-- unless the term lives in the plural: `page break`, but `human rights`.
-- One row per term.
{{ config(per='pair', keep='') }}

with variants as (
    {{ with_headwords(ref('term_variants'), ref('term_headwords'), ref('forms')) }}
),

terms as (
    select
        phrase_id,
        {{ lives_in_plural('occurrences', 'occurrences') }}
        -- A phrase too rare to be listed is here because someone asked for it, and is answered as the corpus has it.
        or (sum(occurrences) < {{ settings.terms.min_frequency }} and bool_and(number = 'plural')) as is_plural
    from variants
    group by phrase_id
),

candidates as (
    select
        variants.*,
        terms.is_plural
    from variants
    inner join terms on variants.phrase_id = terms.phrase_id
)

{{ likeliest_form('candidates', 'phrase_id', languages) }}
