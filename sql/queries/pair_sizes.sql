-- Each language pair, its pivot languages, and the size of its lexicon and glossary.
with pairs as (
    select
        source_lang,
        target_lang,
        string_agg(via, ', ' order by via) as via
    from routes
    group by source_lang, target_lang
),

{% for relation in ['lexicon', 'glossary'] %}
{{ relation }}_sizes as (
    select
        source_lang,
        target_lang,
        count(*) as entries
    from {{ relation }}
    group by source_lang, target_lang
){{ ',' if loop.first }}
{% endfor %}

select
    pairs.source_lang,
    pairs.target_lang,
    pairs.via,
    coalesce(lexicon_sizes.entries, 0) as lexicon,
    coalesce(glossary_sizes.entries, 0) as glossary
from pairs
left join lexicon_sizes using (source_lang, target_lang)
left join glossary_sizes using (source_lang, target_lang)
order by pairs.source_lang, pairs.target_lang
