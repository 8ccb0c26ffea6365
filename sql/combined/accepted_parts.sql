-- The translations that bear out an accepted pair inside a longer term: once `page` → `page` is accepted,
-- `saut de page` is a likelier translation of `page break`.
-- One row per such source term and target.
{{ config(per='pair', keep='') }}

with accepted_pairs as (
    select * from {{ ref('accepted_pairs') }}
),

target_spellings as (
    select * from {{ ref('target_spellings') }}
),

source_words as (
    select
        lang,
        phrase_id,
        lemma,
        unnest(string_split(lemma, ' ')) as word
    from {{ ref('term_spellings') }}
    where contains(lemma, ' ')
),

parts as (
    select
        source_words.phrase_id,
        accepted_pairs.target_lemma
    from source_words
    inner join accepted_pairs
        on
            source_words.lang = accepted_pairs.source_lang
            and source_words.word = split_part(accepted_pairs.source_lemma, ' ', 1)
    where {{ holds_words('source_words.lemma', 'accepted_pairs.source_lemma') }}
)

select distinct
    target_spellings.source_id,
    target_spellings.target_id
from target_spellings
inner join parts on target_spellings.source_id = parts.phrase_id
where {{ holds_words('target_spellings.lemma', 'parts.target_lemma') }}
