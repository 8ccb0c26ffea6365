-- The stored translations of some source terms, by one method.
select
    source_id,
    target_id,
    source,
    target,
    rank,
    score,
    {% if method == 'combined' %}
    segments,
    share,
    via
    {% else %}
    null as segments,
    null as share,
    null as via
    {% endif %}
from {{ 'combined.entries' if method == 'combined' else 'candidates' }}
where
    target_lang = {{ target_lang | literal }}
    {% if method != 'combined' %}
    and method = {{ method | literal }}
    {% endif %}
    and source_id in ({{ source_ids | join(', ') }})
order by source_id, rank
