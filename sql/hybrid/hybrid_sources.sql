-- The bigrams and trigrams whose translations the hybrid strategy seeks, and whether their words attract each
-- other enough for step 2. One strong pair lifts a trigram's own measure whatever the third word is, so a trigram
-- must also pass at both its joints: first word with the other two, and last word with the other two.
-- One row per term.
--   is_whole: Whether it is a noun phrase, and not just a piece of longer ones.
--   is_rare: Whether it is seen fewer than `hybrid.rare_factor` times as often as a term must be to be listed.
{{ config(per='pair', keep='') }}

with trigrams as (
    select
        counts.*,
        counts.n111 + counts.n112 as n11p,
        counts.n111 + counts.n211 as np11
    from {{ ref('trigram_contingency') }} as counts
    semi join {{ ref('recurring_terms') }} as listed on counts.phrase_id = listed.phrase_id
),

joints as (
    select
        phrase_id,
        {{ joint_attracts('n111', 'n1pp', 'np11', 'total', settings.hybrid) }} as first_holds,
        {{ joint_attracts('n111', 'n11p', 'npp1', 'total', settings.hybrid) }} as last_holds
    from trigrams
)

select
    term_list.lang,
    term_list.phrase_id,
    term_list.term,
    term_list.shape,
    term_list.word_ids,
    term_list.words,
    term_list.segments,
    term_list.is_whole,
    term_list.frequency < {{ settings.hybrid.rare_factor }} * frequency_floors.min_frequency as is_rare,
    {{ attracts('term_list.pmi', 'term_list.log_likelihood', settings.hybrid) }}
    and (term_list.words = 2 or (joints.first_holds and joints.last_holds)) as is_associated
from {{ ref('recurring_terms') }} as term_list
inner join {{ ref('frequency_floors') }} as frequency_floors on term_list.lang = frequency_floors.lang
left join joints on term_list.phrase_id = joints.phrase_id
where term_list.words in (2, 3)
