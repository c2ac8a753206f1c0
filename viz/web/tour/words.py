"""The words of the tour, in English and Japanese."""

from chains.support.language import Phrases
from viz.classroom_words import NO_SCRIPT, TITLE

CONTROLS = {
    "title": TITLE,
    "screens": ("Screens", "画面"),
    "back": ("Back", "戻る"),
    "next": ("Next", "次へ"),
    "guess": ("Guess", "予想"),
    "try": ("Try it", "やってみよう"),
    "guess first": ("Make your guess first.", "まず予想を選んでください。"),
    "finished": ("Press “Start again” to try another.", "「やり直す」で別の交換を試せます。"),
    "again": ("Start again", "やり直す"),
    "show me": ("Show me", "答えを見る"),
    "no script": NO_SCRIPT,
    "credit": (
        "A ten-minute tour of Kiyosi Hirosima’s paper, “A Model of Parent/Child Coresidability "
        "Taking Account of Postnuptial Competition”.",
        "廣嶋清志の論文「結婚後の競合を考慮した親子同居可能率のモデル」を10分でたどります。",
    ),
    "end": (
        "That is the end of the tour. To try families of your own, use marriage-chains, the Python "
        "library that made this page.",
        "ツアーはここまでです。このページを作ったPythonライブラリmarriage-chainsを使えば、"
        "好きな家族で試せます。",
    ),
}
_GUESSES = {
    "right": ("You guessed right: {answer}.", "予想どおり、答えは「{answer}」です。"),
    "wrong": (
        "You guessed “{guess}”. The answer is “{answer}”.",
        "予想は「{guess}」、答えは「{answer}」です。",
    ),
    "neither": ("Neither", "どちらもできない"),
    "just one": ("Just one", "一方だけ"),
    "both": ("Both", "両方"),
    "yes": ("Yes", "ある"),
    "no": ("No", "ない"),
    "in both": ("Both", "両方"),
    "in the first": ("Only Upton", "北の村だけ"),
    "in the second": ("Only Downton", "南の村だけ"),
    "B better": ("B does", "Bが有利"),
    "the same": ("Neither", "同じ"),
    "C better": ("C does", "Cが有利"),
    "none": ("None", "0組"),
    "about": ("About {n}", "約{n}組"),
}
_TOYS = {
    "world past": ("Cannot live with a child in {year}", "{year}年に子と同居できない割合"),
    "world projected": (
        "Cannot live with a child in {year} (projected)",
        "{year}年に子と同居できない割合（将来推計）",
    ),
    "look parent": ("a set of parents", "親1組"),
    "look child": ("a child", "子"),
    "look home": ("lives with", "同居"),
    "look alone": ("alone", "同居していない親"),
    "look bottleneck": ("too few couples", "子夫婦が不足"),
    "look made": ("new marriage", "新しい結婚"),
    "housed": ("{n} of {total} housed.", "親{total}組のうち{n}組が同居。"),
    "tap a child": (
        "Tap a child of {name}, in the lower row.",
        "下の段の、{name}の子を選んでください。",
    ),
    "now the other": ("Now tap the other child.", "次に、もう一方の子を選びましょう。"),
    "ousts": (
        "{mover} moves in, so {ousted} is alone.",
        "{mover}が同居すると、{ousted}が余ります。",
    ),
    "is alone": ("{name} is alone.", "{name}は同居できていません。"),
    "the most": ("That is the most possible.", "これが最大です。"),
    "village 2": ("Upton (the paper’s figure 2)", "北の村（論文の図2）"),
    "village 3": ("Downton (figure 3)", "南の村（図3）"),
    "with whom": ("Who changes places with {name}?", "{name}と入れ替える子を選んでください。"),
    "same couple": ("Those two are married to each other.", "その2人は夫婦です。"),
    "siblings": ("That would marry two siblings.", "それでは、きょうだいが結婚してしまいます。"),
    "no gain": ("No gain yet.", "まだ増えていません。"),
    "sum": ("{name}’s rate is {terms} = {rate}.", "{name}の率は {terms} = {rate}。"),
    "one share": (
        "{name}’s rate is its one share, {rate}.",
        "{name}の率は、ただ1つの取り分 {rate}。",
    ),
    "children of": ("Children of {name}", "{name}の子の数"),
    "pulls": ("A pulls with {a}, and B with {b}.", "Aは{a}、Bは{b}の力で引いています。"),
    "share of": ("{name}’s share: {share}", "{name}の取り分 {share}"),
    "mean size": ("Mean number of children", "平均の子の数"),
    "who marries": ("Who marries whom", "誰と結婚するか"),
    "at random": ("at random", "ランダム婚"),
    "partly alike": ("{share:.0%} like with like", "{share:.0%}が同類婚"),
    "alike": ("like with like", "同類婚"),
    "family sizes": ("children in a family", "家族の子の数"),
    "100 parents": ("100 sets of parents", "親100組"),
    "lose out": (
        "{losing:.1%} lose out (the rings). G is {g:.2f}, which alone would predict {by_g:.0%}.",
        "{losing:.1%}が同居できません（輪）。G = {g:.2f}だけからの予測は{by_g:.0%}。",
    ),
}
_SCREENS = {
    "only title": ("Two only children marry", "一人っ子同士が結婚する"),
    "only lead": (
        "A and B are two sets of ageing parents, who each hope to live with their child. The "
        "children, a and b, have married. <b>A couple has room for one set of parents.</b>",
        "AとBは年老いた2組の親で、どちらも子との同居を望んでいます。その子aとbが結婚しました。"
        "<b>子夫婦が同居できる親は1組だけです。</b>",
    ),
    "only question": (
        "Can A and B live with their children?",
        "AとBは、子と同居できるでしょうか。",
    ),
    "only task": (
        "Tap a child to move its parents in. Try to house both A and B.",
        "子を選ぶと、その親が同居します。AとBの両方を同居させてみましょう。",
    ),
    "only told": (
        "Having a child is not enough. Once children marry, <b>parents compete with the "
        "in-laws</b>. How far does that competition reach?",
        "子がいるだけでは足りません。子が結婚すると、<b>親は配偶者の親と競合します</b>。"
        "この競合は、どこまで及ぶのでしょうか。",
    ),
    "shortage title": ("The shortage travels", "不足は伝わっていく"),
    "shortage lead": (
        "Marriages link these five families into one <b>chain</b>, the paper’s figure 1. C has two "
        "children, and neither has married an only child.",
        "5つの家族が結婚でつながり、1つの<b>連鎖</b>になっています（論文の図1）。"
        "Cには子が2人いて、どちらの結婚相手も一人っ子ではありません。",
    ),
    "shortage question": (
        "Could C be the one left alone?",
        "Cが同居できなくなることはあるでしょうか。",
    ),
    "shortage task": (
        "The ring marks who is alone. Tap a child of theirs to move them in, and pass the ring all "
        "the way to E.",
        "輪のついた親は同居できていません。その子を選んで同居させ、輪をEまで送りましょう。",
    ),
    "shortage told": (
        "{parents} sets of parents share {couples} couples, so someone must be alone, and it can "
        "be anyone. The paper calls couples divided by parents <b>G</b>. Here G = {g}.",
        "親{parents}組に子夫婦は{couples}組。必ず1組が余り、それはどの親でもありえます。"
        "子夫婦の数を親の数で割った値を<b>G</b>と呼びます。ここではG = {g}です。",
    ),
    "same title": ("The same G, twice", "Gが同じ2つの村"),
    "same lead": (
        "Each village has {parents} sets of parents and {couples} couples, so G = {g} in both. "
        "Only the marriages differ.",
        "どちらの村も親{parents}組と子夫婦{couples}組で、G = {g}です。"
        "違うのは結婚の組み合わせだけです。",
    ),
    "same question": (
        "Where can every parent be housed?",
        "親が全員同居できるのは、どの村でしょうか。",
    ),
    "same task": (
        "Tap children to house as many as you can, in both villages.",
        "子を選んで、両方の村でできるだけ多くの親を同居させましょう。",
    ),
    "same told": (
        "Upton is two chains, with G = {short} and G = {roomy}. Its spare couple is in the wrong "
        "chain. <b>A good average can hide a shortage.</b>",
        "北の村は、G = {short}とG = {roomy}の2つの連鎖に分かれ、余った子夫婦は別の連鎖にいます。"
        "<b>平均が足りていても、不足が隠れていることがあります。</b>",
    ),
    "ideal title": ("Play the matchmaker", "仲人になってみる"),
    "ideal lead": (
        "Here are {parents} sets of parents and {couples} couples, and only {now} can be housed. "
        "Suppose that you could choose who marries whom.",
        "親{parents}組と子夫婦{couples}組がいますが、同居できるのは{now}組だけです。"
        "もし、結婚の組み合わせを選べるとしたら。",
    ),
    "ideal question": ("How many could you house then?", "最大で何組が同居できるでしょうか。"),
    "ideal task": (
        "Tap two children to make them change places, each marrying the other’s spouse.",
        "子を2人選ぶと、2人が入れ替わり、互いの配偶者と結婚します。",
    ),
    "ideal told": (
        "This is <b>ideal marriage</b>: no couple goes to waste. G was {g} all along, but only now "
        "are {ideal} of {parents} housed. G is a ceiling, which real marriages need not reach.",
        "これが<b>理想結婚</b>です。Gは初めから{g}でしたが、子夫婦が余らなくなって初めて"
        "{parents}組中{ideal}組が同居できます。Gは上限で、現実の結婚がそこに届くとは限りません。",
    ),
    "pulls title": ("A tug of war", "親同士の綱引き"),
    "pulls lead": (
        "Real families have no planner. So the paper gives each set of parents a <b>pull</b> of 1, "
        "split evenly among its children. Two only children’s parents get half the couple each.",
        "現実の家族に調整役はいません。そこで論文は、親1組の<b>引く力</b>を1とし、"
        "それを子に等分します。一人っ子同士なら、親の取り分は半分ずつです。",
    ),
    "pulls question": (
        "If B had three children and A still one, what share would A get?",
        "Bの子が3人、Aの子が1人なら、Aの取り分はいくらでしょうか。",
    ),
    "pulls task": (
        "Give B three children, and leave A with one.",
        "Aの子は1人のまま、Bの子を3人にしてみましょう。",
    ),
    "pulls told": (
        "A <b>share</b> is one pull divided by both: 1 / (1 + 1/3) = {share}. Parents with other "
        "children to turn to give way.",
        "<b>取り分</b>は、自分の力を2つの力の合計で割った値で、1 / (1 + 1/3) = {share}です。"
        "ほかに頼れる子のいる親が譲るのです。",
    ),
    "rates title": ("Adding up the shares", "取り分を合計する"),
    "rates lead": (
        "Here is figure 1 again. This time the numbers will be shares, not pulls. A parent’s "
        "shares add up to its <b>rate</b>, where more than 1 counts as 1.",
        "ふたたび図1です。今度の数字は、引く力ではなく取り分です。親の取り分の合計が"
        "<b>同居可能率</b>で、1を超えた分は切り捨てます。",
    ),
    "rates question": (
        "B and C both have two children. Does either do better?",
        "BもCも子は2人です。どちらが有利でしょうか。",
    ),
    "rates task": ("Tap each of the five parents.", "5組の親を順に選んでみましょう。"),
    "rates told": (
        "B gives way to A, who has only one child. The paper lets the shortage stop at the "
        "in-laws, which it calls <b>partial propagation</b>. So C’s rate is 1, although you saw "
        "that C can be left alone. The mean rate is {mean}.",
        "Bは、子が1人しかいないAに譲ります。論文では、不足は配偶者の親までで止まると仮定します"
        "（<b>部分的伝搬</b>）。そのため、先ほど同居できなくなったCも、率は1です。"
        "率の平均は{mean}です。",
    ),
    "population title": ("A whole population", "人口全体では"),
    "population lead": (
        "A share needs only two family sizes, so it works for a nation. All these parents have a "
        "child, and every child marries. With three children on average, hardly any lose out.",
        "取り分は子の数だけで決まるので、国全体にも使えます。ここでは、どの親にも子がいて、"
        "子は全員結婚します。平均3人なら、同居できない親はほとんどいません。",
    ),
    "population question": (
        "With two children on average, G = 1. How many in 100 lose out then?",
        "平均2人ならG = 1です。そのとき100組中何組が同居できないでしょうか。",
    ),
    "population task": ("Slide the mean down to 2.0.", "平均の子の数を2.0まで下げてみましょう。"),
    "population told": (
        "At a mean of 2.0 there are couples enough. Yet {random} in 100 lose out, or {alike} if "
        "people marry into families the size of their own. That is the paper’s point: <b>who can "
        "live with whom depends on who marries whom</b>. Now try both sliders.",
        "平均2.0人なら子夫婦の数は足りています。それでも100組中{random}組、きょうだい数が同じ者"
        "同士の同類婚なら{alike}組が同居できません。<b>誰と誰が結婚するかが、同居の可能性を"
        "左右する</b>。これが論文の要点です。2つのスライダーを動かしてみましょう。",
    ),
    "world title": ("The world", "世界では"),
    "world lead": (
        "These are real countries, with their births, deaths and family sizes. The bars show the "
        "women of 65 and over who cannot live with a child, as they have none or lose out.",
        "実際の国々の出生率・死亡率・子の数で計算します。棒は65歳以上の女性のうち、"
        "子がいないか競合に敗れるために、子と同居できない人の割合です。",
    ),
    "world question": (
        "Where will that share be highest in 2080?",
        "2080年に、その割合が最も高いのはどこでしょうか。",
    ),
    "world task": ("Slide the year on to 2080.", "年を2080年まで進めてみましょう。"),
    "world told": (
        "In {country} it rises from {before:.0%} to about {after:.0%}, if the UN’s medium forecast "
        "of births holds. <b>Small families count twice</b>: more women have no child, and more "
        "only children marry each other.",
        "国連の出生中位推計どおりなら、{country}では{before:.0%}から約{after:.0%}に上がります。"
        "<b>少子化は二重に効きます</b>。子のない人が増え、一人っ子同士の結婚も増えるからです。",
    ),
}
say = Phrases(CONTROLS | _GUESSES | _TOYS | _SCREENS)
