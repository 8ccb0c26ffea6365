-- Each link as its two ends see it: a term, and its partner in the other language.
-- One row per link and term.
--   share: Share of the term's segments that have this partner.
{{ config(keep='view') }}

{% for own, other in [('source', 'target'), ('target', 'source')] %}
select
    link_id,
    pair,
    {{ own }}_lang as lang,
    {{ own }}_id as phrase_id,
    {{ own }} as term,
    {{ own }}_shape as shape,
    {{ own }}_stems as stems,
    example_id,
    uses / {{ own }}_segments as share,
    {{ other }}_lang as partner_lang,
    {{ other }}_id as partner_id,
    {{ other }} as partner,
    {{ other }}_shape as partner_shape,
    {{ other }}_stems as partner_stems,
    uses / {{ other }}_segments as partner_share,
    uses,
    termhood
from {{ ref('concept_links') }}
{{ 'union all' if loop.first }}
{% endfor %}
