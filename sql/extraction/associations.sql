-- How strongly the words of an n-gram attract each other.
-- An n-gram of four words or more is measured as two things: its first word, and the rest.
-- One row per n-gram of two words or more.
{{ config(per='pair', keep='') }}

with bigram_contingency as (
    select * from {{ ref('bigram_contingency') }}
),

trigram_contingency as (
    select * from {{ ref('trigram_contingency') }}
),

long_ngrams as (
    select
        *,
        hash(word_ids[2:]) as rest
    from {{ ref('ngrams') }}
    where words > 3
),

long_marginals as (
    {{ with_marginals('long_ngrams', {'n1p': 'words, word_1', 'np1': 'rest', 'total': 'words, lang'}) }}
),

longer as (
    select
        *,
        frequency as n11
    from long_marginals
)

{% for two_things in ('bigram_contingency', 'longer') %}
select
    lang,
    phrase_id,
    {{ pmi('n11', ['n1p', 'np1'], 'total') }} as pmi,
    {{ log_likelihood('n11', 'n1p', 'np1', 'total') }} as log_likelihood,
    {{ chi_square('n11', 'n1p', 'np1', 'total') }} as chi_square
from {{ two_things }}
union all
{% endfor %}
select
    lang,
    phrase_id,
    {{ pmi('n111', ['n1pp', 'np1p', 'npp1'], 'total') }} as pmi,
    {{ over_2x2x2(log_likelihood_of) }} as log_likelihood,
    {{ over_2x2x2(chi_square_of) }} as chi_square
from trigram_contingency
