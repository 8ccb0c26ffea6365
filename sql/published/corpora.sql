-- What was read from each corpus, and what was skipped.
-- One row per corpus and language pair.
--   name: Name of the corpus.
--   pairs_read: Pairs with text on both sides.
--   pairs_kept: Those left after copies, repeats and over-long pairs.
--   skipped_copy: Pairs with the same text on both sides.
--   skipped_repeat: Pairs seen earlier, in this corpus or another.
--   skipped_too_long: Pairs with a side over the length limit.
--   skipped_empty: Units with a side missing; not counted as read.
--   skipped_unapproved: Drafts, unconfirmed matches, and stale or rejected text; not counted as read.
--   skipped_malformed: Rows that could not be taken apart; not counted as read.
--   skipped_unpaired: Documents with no file to pair with.
--   skipped_unrelated: Pairs of documents that are empty, or do not translate each other.

with tallies as (
    select
        *,
        {{ pair_name('source_lang', 'target_lang') }} as pair
    from {{ ref('tallies') }}
),

kept as (
    select
        corpus,
        pair,
        count(*) as pairs_kept
    from {{ ref('kept_pairs') }}
    group by corpus, pair
),

counted as (
    select
        corpus,
        pair,
        min_by(source_lang, (outcome != 'read', -pairs, source_lang)) as source_lang,
        min_by(target_lang, (outcome != 'read', -pairs, source_lang)) as target_lang,
        {% for outcome in ['copy', 'too_long', 'empty', 'unapproved', 'malformed', 'unpaired', 'unrelated'] %}
        cast(sum(if(outcome = '{{ outcome }}', pairs, 0)) as bigint) as skipped_{{ outcome }},
        {% endfor %}
        cast(sum(if(outcome = 'read', pairs, 0)) as bigint) as pairs_read
    from tallies
    group by corpus, pair
)

select
    counted.corpus as name,
    counted.source_lang,
    counted.target_lang,
    counted.pairs_read,
    coalesce(kept.pairs_kept, 0) as pairs_kept,
    counted.skipped_copy,
    counted.pairs_read - counted.skipped_copy - counted.skipped_too_long
    - coalesce(kept.pairs_kept, 0) as skipped_repeat,
    counted.skipped_too_long,
    counted.skipped_empty,
    counted.skipped_unapproved,
    counted.skipped_malformed,
    counted.skipped_unpaired,
    counted.skipped_unrelated
from counted
left join kept on counted.corpus = kept.corpus and counted.pair = kept.pair
order by counted.corpus, counted.pair
