-- The spellings from which a term's dictionary form is made: those where it is used as it is listed, so that the noun
-- `données` does not take its form from the participle `donné`. A use inside a longer phrase gets fewer votes.
-- One row per term and spelling.
{{ config(per='pair', keep='') }}

with terms as (
    {{ with_lemmas(ref('listed_ngrams'), ref('words'), settings.terms.max_words) }}
),

counted as (
    select
        phrase_id,
        spelling,
        {{ broad_shape('shape') }} as broad_shape,
        count(*) as occurrences,
        cast(sum(if({{ stands_alone('letter_before', 'letter_after') }}, 4, 1)) as bigint) as votes,
        bool_and(letter_before = '.' and capital) as opens_text
    from {{ ref('sampled_occurrences') }}
    group by phrase_id, spelling, broad_shape
)

select
    terms.phrase_id,
    terms.lang,
    terms.lemma,
    terms.shape,
    counted.occurrences,
    counted.votes,
    {{ uncapitalised('counted.spelling', 'opens_text', 'is_capitalised', 'terms.lang', languages) }} as spelling
from counted
inner join terms on counted.phrase_id = terms.phrase_id
where counted.broad_shape = {{ broad_shape('terms.shape') }} and {{ builds_forms('terms.lang', languages) }}
