-- How far each word belongs to this text's domain.
-- One row per word.
--   zipf: The log of its uses in a billion words of everyday text; 3 in a language with no list of those.
--   surprise: How much more it is used here than in everyday text, in bits from 0 to 12.
--   keyness: Its surprise times its share of the text, on a log scale: high for the words that the text is about.
--   kin_keyness: The highest keyness of another word that starts alike, or that starts or ends this one.
--   burstiness: How much its uses crowd into a few passages.
{{ config(per='pair', keep='') }}

with words as (
    select
        *,
        greatest(sum(frequency) over (partition by lang), 2000) as tokens
    from {{ ref('words') }}
    where letter != '.'
),

traits as (
    select
        word_id,
        cast(sum(cast(everyday_share as decimal(18, 12))) as double) as everyday_share,
        bool_or(plain_kind = 'passing') as is_passing,
        bool_or(plain_kind = 'general') as is_general
    from {{ ref('form_traits') }}
    group by word_id
),

spread as (
    select
        word_id,
        ln(greatest(sum(expected_passages) / sum(passages), 1)) as burstiness
    from {{ ref('shard_word_spread') }}
    group by word_id
),

measured as (
    select
        words.lang,
        words.word_id,
        words.lemma,
        words.frequency,
        traits.is_passing,
        traits.is_general,
        {{ is_content('words.letter') }} and not (traits.is_passing or traits.is_general) as is_telling,
        coalesce(9 + log10(traits.everyday_share), 3) as zipf,
        -- A word seen once or twice proves little, so a little is taken off each count.
        (words.frequency - 0.8) / words.tokens as share,
        least(greatest(coalesce(log2(share / traits.everyday_share), 3), 0), 12) as surprise,
        ln(1 + 2000 * share * surprise) as keyness,
        coalesce(spread.burstiness, 0) as burstiness
    from words
    inner join traits on words.word_id = traits.word_id
    left join spread on words.word_id = spread.word_id
),

key_words as (
    select * from measured
    where is_telling and keyness > 0.5 and length(lemma) >= 4
),

parts as (
    select
        measured.lang,
        measured.word_id,
        unnest([left(measured.lemma, sizes.size), right(measured.lemma, sizes.size)]) as part
    from measured
    inner join range(4, 14) as sizes (size) on length(measured.lemma) > sizes.size + 1
),

relatives as (
    select
        parts.word_id,
        key_words.keyness
    from parts
    inner join key_words on parts.lang = key_words.lang and parts.part = key_words.lemma
    union all
    select
        measured.word_id,
        key_words.keyness
    from measured
    inner join key_words on measured.lang = key_words.lang and left(measured.lemma, 6) = left(key_words.lemma, 6)
    where measured.word_id != key_words.word_id
),

kin as (
    select
        word_id,
        max(keyness) as keyness
    from relatives
    group by word_id
)

select
    measured.lang,
    measured.word_id,
    measured.frequency,
    measured.is_passing,
    measured.is_general,
    {% for measure in ['zipf', 'surprise', 'keyness', 'burstiness'] %}
    cast(measured.{{ measure }} as decimal(6, 3)) as {{ measure }},
    {% endfor %}
    cast(coalesce(kin.keyness, 0) as decimal(6, 3)) as kin_keyness
from measured
left join kin on measured.word_id = kin.word_id
