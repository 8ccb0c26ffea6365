-- All that its own language tells of whether a word or phrase is a term. Shares run from 0 to 1.
-- One row per listed word or noun phrase.
--   longer_terms: The listed terms that hold it.
--   is_name: Whether its head has a capital wherever it stands. Where every noun has one, it must be a proper noun.
{{ config(per='pair') }}

with terms as (
    select
        *,
        {{ head_position('shape', 'lang', languages) }} as head_position
    from {{ ref('term_list') }}
    where (words > 1 or {{ is_content('shape') }}) and {{ reads_as_words('term') }}
),

parts as (
    select
        phrase_id,
        head_position,
        unnest(range(1, words + 1)) as position,
        unnest(word_ids) as word_id,
        unnest(string_split(shape, '')) as letter
    from terms
),

of_words as (
    select
        parts.phrase_id,
        {% for measure in ['zipf', 'surprise', 'keyness', 'burstiness'] %}
        cast(max(if(parts.position = parts.head_position, words.{{ measure }}, 0)) as decimal(6, 3))
            as head_{{ measure }},
        min(words.{{ measure }}) as least_{{ measure }},
        max(words.{{ measure }}) as most_{{ measure }},
        {% endfor %}
        max(words.kin_keyness) as kin_keyness,
        min(words.frequency) as rarest_word_frequency,
        max(words.frequency) as commonest_word_frequency,
        count(*) as content_words,
        bool_or(words.is_passing) as has_passing_word,
        bool_or(words.is_general and parts.position = parts.head_position) as has_general_head,
        bool_or(words.is_general and parts.position != parts.head_position) as has_general_modifier
    from parts
    inner join {{ ref('word_evidence') }} as words on parts.word_id = words.word_id
    where {{ is_content('parts.letter') }} or parts.position = parts.head_position
    group by parts.phrase_id
),

uses as (
    select
        phrase_id,
        {% for mark in use_marks %}
        {{ in_thousandths('sum(%s) / (sum(sampled) + 0.5)' % mark) }} as {{ mark }},
        {% endfor %}
        {{ in_thousandths('(sum(capitalised) + 0.3) / (sum(inside) + 0.6)') }} as capital_share
    from {{ ref('shard_term_uses') }}
    group by phrase_id
),

nested as (
    select
        inner_id,
        count(*) as longer_terms
    from {{ ref('nesting') }}
    group by inner_id
),

defined as (
    select
        unnest([phrase_id, abbreviation_id]) as phrase_id,
        unnest([false, true]) as is_abbreviation
    from {{ ref('abbreviations') }}
    where not is_borrowed
),

definitions as (
    select
        phrase_id,
        bool_or(is_abbreviation) as is_abbreviation
    from defined
    group by phrase_id
)

select
    terms.lang,
    terms.phrase_id,
    terms.term,
    terms.shape,
    terms.word_ids,
    terms.head_position,
    terms.frequency,
    terms.alone_share,
    terms.nested_share,
    terms.is_noun_phrase,
    terms.is_whole,
    of_words.* exclude (phrase_id),  -- noqa: RF02
    uses.* exclude (phrase_id),  -- noqa: RF02
    coalesce(nested.longer_terms, 0) as longer_terms,
    definitions.phrase_id is not null as is_defined,
    coalesce(definitions.is_abbreviation, false) as is_abbreviation,
    {{ is_unspaced_row('terms.lang', languages) }} as is_unspaced,
    {{ trait('capitalises_nouns', 'terms.lang', languages) }} as nouns_have_capitals,
    {{ trait('compound_links', 'terms.lang', languages) }} != '' as writes_compounds,
    {{ is_head_first_row('terms.lang', languages) }} as is_head_first,
    not is_defined and uses.capital_share > 0.75 and (uses.proper > 0.5 or not nouns_have_capitals)
    and if(is_head_first, regexp_matches(terms.term, '^\p{Lu}'), regexp_matches(terms.term, '\p{Lu}\S*$')) as is_name
from terms
inner join of_words on terms.phrase_id = of_words.phrase_id
inner join uses on terms.phrase_id = uses.phrase_id
left join nested on terms.phrase_id = nested.inner_id
left join definitions on terms.phrase_id = definitions.phrase_id
