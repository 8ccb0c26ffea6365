-- The latest figures of each gold list, tuning and MT test set of a language pair.
-- One row per figure.
select * exclude (source_lang, target_lang)
from metrics
where source_lang = {{ source_lang | literal }} and target_lang = {{ target_lang | literal }}
qualify rank() over (partition by kind, name order by measured_at desc, refresh_id desc) = 1
order by kind, name, method, subset, metric, k
