<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
  <extra-provenance>Machine-translated by a language model, and not reviewed by a native speaker.</extra-provenance>
  <context>
    <name>RockScreen</name>
    <message>
      <source>More than one column is called {names}. Rename or drop one.</source>
      <translation>有多个字段名为 {names}。请重命名或删除其中一个。</translation>
    </message>
    <message>
      <source>There is no input called {names}.</source>
      <translation>没有名为 {names} 的输入。</translation>
    </message>
    <message>
      <source>column {name}</source>
      <translation>字段 {name}</translation>
    </message>
    <message>
      <source>{name} has {values} values for {rows} rows.</source>
      <translation>{name} 有 {values} 个值，而数据有 {rows} 行。</translation>
    </message>
    <message>
      <source>parameter</source>
      <translation>参数</translation>
    </message>
    <message>
      <source>{name} would overwrite {other}. Choose another name.</source>
      <translation>{name} 会覆盖 {other}。请另选名称。</translation>
    </message>
    <message>
      <source>There is no transformation from the layer's CRS to that of {name}.</source>
      <translation>无法从图层的 CRS 转换到 {name} 的 CRS。</translation>
    </message>
    <message>
      <source>This algorithm needs a DEM.</source>
      <translation>此算法需要 DEM。</translation>
    </message>
    <message>
      <source>RockScreen needs Python packages that this QGIS lacks: {names}. Install them with the OSGeo4W setup on Windows or the package manager on Linux ({packages}), then restart QGIS.</source>
      <translation>此 QGIS 缺少 RockScreen 所需的 Python 包：{names}。请在 Windows 上用 OSGeo4W 安装程序，或在 Linux 上用包管理器（{packages}）安装，然后重启 QGIS。</translation>
    </message>
    <message>
      <source>Susceptibility</source>
      <translation>易发性</translation>
    </message>
    <message>
      <source>Road (generated)</source>
      <translation>道路（生成数据）</translation>
    </message>
    <message>
      <source>Blocks and slopes (input)</source>
      <translation>危岩体与边坡（输入）</translation>
    </message>
    <message>
      <source>Geology (generated)</source>
      <translation>地质（生成数据）</translation>
    </message>
    <message>
      <source>DEM (generated)</source>
      <translation>DEM（生成数据）</translation>
    </message>
    <message>
      <source>RockScreen example (generated site)</source>
      <translation>RockScreen 示例（生成的场地）</translation>
    </message>
    <message>
      <source>Load the example</source>
      <translation>加载示例</translation>
    </message>
    <message>
      <source>Open the corridor model in the modeler</source>
      <translation>在模型构建器中打开道路沿线模型</translation>
    </message>
    <message>
      <source>Restore the styles of the selected layer</source>
      <translation>恢复所选图层的样式</translation>
    </message>
    <message>
      <source>The site is generated. Only the sizes, cavities and dips of blocks W01 to W22 were surveyed.</source>
      <translation>此场地由程序生成。只有危岩体 W01 至 W22 的尺寸、岩腔和倾角来自实测。</translation>
    </message>
    <message>
      <source>Select a layer that RockScreen has screened.</source>
      <translation>请选择经 RockScreen 筛查过的图层。</translation>
    </message>
    <message>
      <source>Dip and dip direction from traces or polygons</source>
      <translation>由迹线或多边形求倾角和倾向</translation>
    </message>
    <message>
      <source>Bedding</source>
      <translation>层面产状</translation>
    </message>
    <message>
      <source>Fits a plane to each contact trace, or to the ground inside each polygon drawn on a bedding surface.</source>
      <translation>对每条地层界线的迹线，或画在层面上的每个多边形内的地面，拟合一个平面。</translation>
    </message>
    <message>
      <source>A trace is fitted at its vertices, and must bend round a spur or a valley. A feature that does not fix a plane keeps its row, with an empty dip and the reason in fit_note.</source>
      <translation>迹线按其顶点拟合，且必须绕山嘴或沟谷转弯。无法确定平面的要素仍会保留，其倾角为空，原因见 fit_note。</translation>
    </message>
    <message>
      <source>The output can be given to the mechanisms as their bedding attitudes.</source>
      <translation>输出可作为层面产状，供各破坏机制使用。</translation>
    </message>
    <message>
      <source>Traces or bedding surfaces</source>
      <translation>迹线或层面</translation>
    </message>
    <message>
      <source>Lines along a contact, polygons on a bedding surface, or multipoints. Each feature gives one plane.</source>
      <translation>沿地层界线的线、层面上的多边形，或多点。每个要素得到一个平面。</translation>
    </message>
    <message>
      <source>Bare-earth heights, in any CRS. Without a DEM the features' own Z values are used.</source>
      <translation>裸地高程，CRS 不限。没有 DEM 时使用要素自身的 Z 值。</translation>
    </message>
    <message>
      <source>Unit of the heights (the DEM's, else the features' Z)</source>
      <translation>高程单位（DEM 的，否则为要素 Z 值的）</translation>
    </message>
    <message>
      <source>Reach angle (°)</source>
      <translation>到达角 (°)</translation>
    </message>
    <message>
      <source>The slope of the energy line. 32° suits rockfall; a lower angle reaches farther, as large slides do.</source>
      <translation>能量线的倾角。32° 适用于崩塌落石；角度越小到达越远，大型滑坡即是如此。</translation>
    </message>
    <message>
      <source>Segment length (m)</source>
      <translation>路段长度 (m)</translation>
    </message>
    <message>
      <source>The road is cut at multiples of this chainage.</source>
      <translation>在桩号为此值整数倍处划分路段。</translation>
    </message>
    <message>
      <source>Cone half-angle (°)</source>
      <translation>锥体半角 (°)</translation>
    </message>
    <message>
      <source>How far material may stray to either side of the fall direction. 180° allows every direction.</source>
      <translation>物质可向坠落方向两侧偏离的角度。180° 表示允许所有方向。</translation>
    </message>
    <message>
      <source>Road width (m)</source>
      <translation>道路宽度 (m)</translation>
    </message>
    <message>
      <source>Material has reached the road when it gets to its near edge.</source>
      <translation>物质到达道路近侧边缘，即视为到达道路。</translation>
    </message>
    <message>
      <source>Road that a section line stands for (m)</source>
      <translation>每条剖面线代表的道路长度 (m)</translation>
    </message>
    <message>
      <source>0 takes the spacing of the sections from their layer, and gives other lines no width.</source>
      <translation>0 表示从剖面图层读取剖面间距，其他线则不计宽度。</translation>
    </message>
    <message>
      <source>Rank road segments</source>
      <translation>路段排序</translation>
    </message>
    <message>
      <source>Finds the screened features that can reach a road, ranks its segments, and writes a report.</source>
      <translation>找出已筛查要素中能到达道路的，对路段排序，并生成报告。</translation>
    </message>
    <message>
      <source>A feature reaches the road if an energy line from its top passes above the road, inside a cone about the fall direction and with no ridge in between. A slope that carries the road counts too.</source>
      <translation>若从要素顶部引出的能量线，在绕坠落方向的锥体内从道路上方通过，且中间没有山脊阻挡，则该要素能到达道路。承载道路的边坡也计入。</translation>
    </message>
    <message>
      <source>Segments are ranked by class and lowest factor, or by probability where the layers have it. The column status tells a segment that nothing reaches from one that only unknown features reach, or that has no DEM.</source>
      <translation>路段按等级和最小稳定系数排序；图层含有概率时按概率排序。字段 status 区分无要素到达的路段、仅有未知要素到达的路段和没有 DEM 的路段。</translation>
    </message>
    <message>
      <source>Screened features</source>
      <translation>已筛查的要素</translation>
    </message>
    <message>
      <source>Points, lines or polygons with the column susc, such as the output of 'Screen blocks and slopes'.</source>
      <translation>含字段 susc 的点、线或多边形，例如“筛查危岩体与边坡”的输出。</translation>
    </message>
    <message>
      <source>More screened features</source>
      <translation>其他已筛查的要素</translation>
    </message>
    <message>
      <source>A second layer, since block outlines and section lines cannot share one. An empty one is left out.</source>
      <translation>第二个图层，因为危岩体轮廓与剖面线不能放在同一图层中。空图层将被略过。</translation>
    </message>
    <message>
      <source>Bare-earth heights of the road, the features and the ground between them.</source>
      <translation>道路、要素及两者之间地面的裸地高程。</translation>
    </message>
    <message>
      <source>Title of the report</source>
      <translation>报告标题</translation>
    </message>
    <message>
      <source>Such as the name of the road or of the survey.</source>
      <translation>例如道路或调查项目的名称。</translation>
    </message>
    <message>
      <source>Ranked road</source>
      <translation>路段排序结果</translation>
    </message>
    <message>
      <source>The whole road in segments, each with its status, worst class, governing feature and rank.</source>
      <translation>分段后的整条道路，每段带有状态、最不利等级、控制要素和排名。</translation>
    </message>
    <message>
      <source>Features with their reach</source>
      <translation>要素及其到达情况</translation>
    </message>
    <message>
      <source>More features with their reach</source>
      <translation>其他要素及其到达情况</translation>
    </message>
    <message>
      <source>Every feature of that layer, with whether, how and where it reaches the road.</source>
      <translation>该图层的每个要素，及其是否到达道路、如何到达、到达何处。</translation>
    </message>
    <message>
      <source>Report</source>
      <translation>报告</translation>
    </message>
    <message>
      <source>One HTML file with a map, charts, the ranked table, sections and the assumptions. It prints on A4.</source>
      <translation>一个 HTML 文件，含地图、图表、排序表、剖面和假定。可用 A4 纸打印。</translation>
    </message>
    <message>
      <source>INPUT_2 has no features, and is left out.</source>
      <translation>INPUT_2 没有要素，已略过。</translation>
    </message>
    <message>
      <source>{name} has no CRS, and is taken to be in that of the road.</source>
      <translation>{name} 没有 CRS，按与道路的 CRS 相同处理。</translation>
    </message>
    <message>
      <source>Least critical retreat ratio</source>
      <translation>临界后退比最小值</translation>
    </message>
    <message>
      <source>Median critical retreat ratio</source>
      <translation>临界后退比中位数</translation>
    </message>
    <message>
      <source>Mean critical retreat ratio</source>
      <translation>临界后退比平均值</translation>
    </message>
    <message>
      <source>Greatest critical retreat ratio</source>
      <translation>临界后退比最大值</translation>
    </message>
    <message>
      <source>Forecast cavity growth</source>
      <translation>预测岩腔扩展</translation>
    </message>
    <message>
      <source>Forecast</source>
      <translation>预测</translation>
    </message>
    <message>
      <source>Grows the cavities under each block, and gives the years until it turns moderate and high.</source>
      <translation>使每个危岩体下的岩腔逐渐加深，给出其转为中易发和高易发所需的年数。</translation>
    </message>
    <message>
      <source>It takes the inputs of the rockfall algorithm and a retreat rate, which acts on every free side. The default of 5 mm a year is one site's, and the years are in inverse proportion to it.</source>
      <translation>采用崩塌算法的输入，外加一个作用于每个临空面的后退速率。默认值每年 5 mm 仅来自一处场地，年数与该速率成反比。</translation>
    </message>
    <message>
      <source>The log gives the site's critical retreat ratio, with the cavities grown from zero.</source>
      <translation>日志给出岩腔从零开始扩展时该场地的临界后退比。</translation>
    </message>
    <message>
      <source>Years ahead</source>
      <translation>预测年数</translation>
    </message>
    <message>
      <source>The column fc_class has the worst class that a block reaches within this time.</source>
      <translation>字段 fc_class 为危岩体在此期限内达到的最不利等级。</translation>
    </message>
    <message>
      <source>Scenario</source>
      <translation>工况</translation>
    </message>
    <message>
      <source>The loads under which a block counts as moderate or high in the forecast.</source>
      <translation>预测中判定危岩体为中易发或高易发所用的荷载条件。</translation>
    </message>
    <message>
      <source>Chart</source>
      <translation>图表</translation>
    </message>
    <message>
      <source>Factor of safety against retreat ratio for the blocks, with the site's critical ratio.</source>
      <translation>各危岩体的稳定系数与后退比的关系，以及场地的临界后退比。</translation>
    </message>
    <message>
      <source>Kinematically possible failures</source>
      <translation>运动学上可能的破坏</translation>
    </message>
    <message>
      <source>Maps where the joints allow planar sliding, wedge sliding or toppling, to show where to survey first.</source>
      <translation>标出节理允许发生平面滑动、楔形体滑动或倾倒的位置，以确定优先调查之处。</translation>
    </message>
    <message>
      <source>A cell's value is the sum of 1 for planar sliding, 2 for wedge sliding and 4 for toppling. Nodata, shown grey, means that the DEM gives no slope there.</source>
      <translation>像元值为各项之和：平面滑动为 1，楔形体滑动为 2，倾倒为 4。无数据显示为灰色，表示该处无法由 DEM 求得坡度。</translation>
    </message>
    <message>
      <source>Every joint is taken to be everywhere, and all ground to be rock. Possible does not mean unstable, and an unmarked slope can fail in other ways.</source>
      <translation>假定每组节理处处存在，且地面全为岩石。可能破坏不等于不稳定，未标出的边坡也可能以其他方式破坏。</translation>
    </message>
    <message>
      <source>Bare-earth heights, in any CRS. The output has the same grid.</source>
      <translation>裸地高程，CRS 不限。输出采用相同的网格。</translation>
    </message>
    <message>
      <source>Joint orientations</source>
      <translation>节理产状</translation>
    </message>
    <message>
      <source>A layer or text file with a row for each reading or set: dip, and either dip_dir or strike.</source>
      <translation>图层或文本文件，每行为一个测量值或一组节理：含 dip，以及 dip_dir 或 strike。</translation>
    </message>
    <message>
      <source>Curved lateral limits</source>
      <translation>曲线侧向界限</translation>
    </message>
    <message>
      <source>Draws the limits as small circles on the stereonet, which lets gentle joints be more oblique.</source>
      <translation>在赤平投影图上以小圆作为界限，使缓倾节理可以有更大的斜交角。</translation>
    </message>
    <message>
      <source>Possible failures</source>
      <translation>可能的破坏</translation>
    </message>
    <message>
      <source>One band: 1 planar sliding, 2 wedge sliding and 4 toppling, added up.</source>
      <translation>单波段：平面滑动 1、楔形体滑动 2、倾倒 4，三者相加。</translation>
    </message>
    <message>
      <source>This algorithm needs DEM and JOINTS.</source>
      <translation>此算法需要 DEM 和 JOINTS。</translation>
    </message>
    <message>
      <source>Probability of failure</source>
      <translation>破坏概率</translation>
    </message>
    <message>
      <source>Samples the uncertain inputs of every mechanism that applies, and maps the share of samples that fail.</source>
      <translation>对每种适用机制的不确定输入抽样，并将破坏样本的比例绘制成图。</translation>
    </message>
    <message>
      <source>Give at least one standard deviation (SD), in a box or a column such as friction_sd. The means are the inputs of the screening, which are among the advanced parameters with the other spreads.</source>
      <translation>请在输入框或 friction_sd 等字段中至少给出一个标准差（SD）。均值即筛查所用的输入，它们与其余标准差都在高级参数中。</translation>
    </message>
    <message>
      <source>A probability holds if its scenario occurs: it is not per year. Impossible samples count as failures. The column pf_input names what to measure next.</source>
      <translation>概率以相应工况发生为条件，并非年概率。不可能的样本计为破坏。字段 pf_input 指出下一步应测量的输入。</translation>
    </message>
    <message>
      <source>In the worst, a sample fails if it fails in any of the three. Only blocks and fissures have water.</source>
      <translation>选“最不利”时，样本在三种工况的任一种下破坏即计为破坏。只有危岩体和后缘裂隙考虑水。</translation>
    </message>
    <message>
      <source>Samples for each feature</source>
      <translation>每个要素的样本数</translation>
    </message>
    <message>
      <source>From 8 to 65,536; a power of two is best. 512 resolve a probability of about 1%.</source>
      <translation>8 至 65,536，以 2 的幂为佳。512 个样本可分辨约 1% 的概率。</translation>
    </message>
    <message>
      <source>Correlation of cohesion and friction</source>
      <translation>黏聚力与内摩擦角的相关系数</translation>
    </message>
    <message>
      <source>From -1 to 1, for the base and for fill. A negative value usually lowers a small probability.</source>
      <translation>-1 至 1，用于基底和填土。负值通常会使较小的概率更小。</translation>
    </message>
    <message>
      <source>Seed</source>
      <translation>随机种子</translation>
    </message>
    <message>
      <source>The same seed gives the same samples. Another one shows the sampling error at work.</source>
      <translation>种子相同则样本相同。换一个种子可看出抽样误差的影响。</translation>
    </message>
    <message>
      <source>Screen blocks and slopes</source>
      <translation>筛查危岩体与边坡</translation>
    </message>
    <message>
      <source>Runs every mechanism whose inputs a feature has, and maps the worst class. One layer may mix them.</source>
      <translation>对每个要素运行输入齐备的所有破坏机制，并将最不利等级绘制成图。同一图层可混合各类要素。（本插件的中文为机器翻译，未经人工审校；如有疑问，以英文为准。）</translation>
    </message>
    <message>
      <source>Critical fissures and slip surfaces</source>
      <translation>最危险裂隙与滑动面</translation>
    </message>
    <message>
      <source>3D lines that show where each mechanism other than rockfall would fail.</source>
      <translation>三维线，表示崩塌以外的各机制将在何处破坏。</translation>
    </message>
    <message>
      <source>Write the results into the input layer</source>
      <translation>将结果写入输入图层</translation>
    </message>
    <message>
      <source>Adds or updates the result columns in the layer itself, all or nothing. Nothing else in it changes. Turn its editing off first.</source>
      <translation>直接在图层中添加或更新结果字段，要么全部写入，要么完全不写。图层的其他内容不变。请先关闭其编辑模式。</translation>
    </message>
    <message>
      <source>Every input feature with all its columns, and the results. It can be skipped when writing back.</source>
      <translation>每个输入要素及其全部字段，外加结果。写回图层时可跳过此输出。</translation>
    </message>
    <message>
      <source>The input layer, when written back</source>
      <translation>写回后的输入图层</translation>
    </message>
    <message>
      <source>The results would go nowhere. Set OUTPUT, or turn WRITE_BACK on.</source>
      <translation>结果将无处保存。请设置 OUTPUT，或开启 WRITE_BACK。</translation>
    </message>
    <message>
      <source>From a road, a DEM and geological units to ranked road segments and a report, in one run.</source>
      <translation>运行一次，即可由道路、DEM 和地质单元得到路段排序和报告。</translation>
    </message>
    <message>
      <source>It finds the slopes beside the road, screens them with the strengths of the units that they lie in, and ranks the segments by what can reach them. Mapped blocks, if you have them, are screened and counted too.</source>
      <translation>找出道路两侧的边坡，按其所在地质单元的强度进行筛查，再按能到达各路段的要素对路段排序。如有已填图的危岩体，也一并筛查和计入。</translation>
    </message>
    <message>
      <source>This is a Processing model. To change its steps or their other settings, open it from the RockScreen menu.</source>
      <translation>这是一个数据处理模型。如需修改其步骤或其他设置，请从 RockScreen 菜单打开。</translation>
    </message>
    <message>
      <source>Geological units</source>
      <translation>地质单元</translation>
    </message>
    <message>
      <source>Polygons with strengths in the standard columns: ucs, gsi and mi for rock, cu for clay, or dip, dip_dir, cohesion and friction for bedding. A slope outside them is unknown.</source>
      <translation>在标准字段中带有强度的多边形：岩体用 ucs、gsi 和 mi，黏土用 cu，层面用 dip、dip_dir、cohesion 和 friction。位于其外的边坡为未知。</translation>
    </message>
    <message>
      <source>Mapped blocks or slopes</source>
      <translation>已填图的危岩体或边坡</translation>
    </message>
    <message>
      <source>Outlines with their own columns, such as cav_front. They are screened and ranked with the sections.</source>
      <translation>带有自身字段（如 cav_front）的轮廓。它们与剖面一起筛查和排序。</translation>
    </message>
    <message>
      <source>Screened sections</source>
      <translation>已筛查的剖面</translation>
    </message>
    <message>
      <source>The slopes beside the road, with their factors, their class and where they reach the road.</source>
      <translation>道路两侧的边坡，及其稳定系数、等级和到达道路的位置。</translation>
    </message>
    <message>
      <source>Screened blocks</source>
      <translation>已筛查的危岩体</translation>
    </message>
    <message>
      <source>The same for the mapped blocks, if there are any.</source>
      <translation>已填图的危岩体（如有）的同类结果。</translation>
    </message>
    <message>
      <source>Screen a road corridor</source>
      <translation>筛查道路沿线</translation>
    </message>
    <message>
      <source>Sections: slopes beside a road</source>
      <translation>剖面：道路两侧的边坡</translation>
    </message>
    <message>
      <source>Finds the slopes that rise or fall from a road, and draws each as a line from its toe to its crest.</source>
      <translation>找出道路的上边坡和下边坡，并将每个边坡画成从坡脚到坡顶的一条线。</translation>
    </message>
    <message>
      <source>Each slope is measured down its true dip. The lines have height, face_angle, crest_ang and face_az, so they can be screened as they are. The view from the road ends at a ridge, a valley or another road.</source>
      <translation>每个边坡沿其真倾向量测。剖面线带有 height、face_angle、crest_ang 和 face_az，可直接筛查。从道路向外的搜索止于山脊、沟谷或另一条道路。</translation>
    </message>
    <message>
      <source>A slope that runs off the DEM has an empty height. Where the road itself has no DEM there are no sections, which does not mean that it is safe: the log lists those chainages.</source>
      <translation>延伸到 DEM 之外的边坡，其高度为空。道路本身没有 DEM 之处没有剖面，但这不表示该处安全：日志会列出这些桩号。</translation>
    </message>
    <message>
      <source>Bare ground. Cuts and fills need cells of about 2 m or less.</source>
      <translation>裸地高程。挖方和填方边坡需要约 2 m 或更小的像元。</translation>
    </message>
    <message>
      <source>Sections</source>
      <translation>剖面</translation>
    </message>
    <message>
      <source>One 3D line per slope and station, in the road's CRS, with heights in metres.</source>
      <translation>每个测站的每个边坡一条三维线，采用道路的 CRS，高程单位为米。</translation>
    </message>
    <message>
      <source>Above the road</source>
      <translation>上边坡</translation>
    </message>
    <message>
      <source>Below the road</source>
      <translation>下边坡</translation>
    </message>
    <message>
      <source>Height unknown</source>
      <translation>高度未知</translation>
    </message>
    <message>
      <source>Position</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>Outlines (polygons)</source>
      <translation>轮廓（多边形）</translation>
    </message>
    <message>
      <source>Section lines</source>
      <translation>剖面线</translation>
    </message>
    <message>
      <source>Points</source>
      <translation>点</translation>
    </message>
    <message>
      <source>None (a table)</source>
      <translation>无（表格）</translation>
    </message>
    <message>
      <source>Create a survey layer</source>
      <translation>创建调查图层</translation>
    </message>
    <message>
      <source>Creates an empty layer with the standard columns and a form, for digitising in QGIS or QField.</source>
      <translation>创建带有标准字段和表单的空图层，用于在 QGIS 或 QField 中数字化。</translation>
    </message>
    <message>
      <source>For each feature, choose its mechanisms and fill in the cells marked *. An empty one makes the feature unknown, unless a parameter, the geology or the attitudes give it when you screen. The other labels say what an empty cell means. A value out of range cannot be saved.</source>
      <translation>为每个要素选择破坏机制，并填写标有 * 的项。这些项若为空，要素即为未知，除非筛查时由参数、地质或产状给出。其余标签说明了留空的含义。超出范围的值无法保存。</translation>
    </message>
    <message>
      <source>There is no column sigma_t, so it is taken as a ninth of sigma_c. If you add that column, fill it in for every block.</source>
      <translation>图层中没有字段 sigma_t，因此取 sigma_c 的九分之一。若添加该字段，请为每个危岩体填写。</translation>
    </message>
    <message>
      <source>Save it as a GeoPackage: the form is stored inside, and goes wherever the file goes.</source>
      <translation>请保存为 GeoPackage：表单存储在文件内，随文件一起携带。</translation>
    </message>
    <message>
      <source>CRS</source>
      <translation>坐标参照系 (CRS)</translation>
    </message>
    <message>
      <source>Of the new layer. Any CRS will do; a table needs none.</source>
      <translation>新图层的 CRS。任何 CRS 均可；表格不需要。</translation>
    </message>
    <message>
      <source>Mechanisms</source>
      <translation>破坏机制</translation>
    </message>
    <message>
      <source>The layer gets the inputs of these. A script may give their names, such as rockfall,fissure.</source>
      <translation>图层将包含这些机制的输入。脚本中可给出其名称，如 rockfall,fissure。</translation>
    </message>
    <message>
      <source>Geometry</source>
      <translation>几何图形</translation>
    </message>
    <message>
      <source>Outlines let a DEM supply the most. With the others, more cells must be filled in.</source>
      <translation>使用轮廓时，DEM 能提供的信息最多。使用其他类型则需填写更多项。</translation>
    </message>
    <message>
      <source>Survey</source>
      <translation>调查</translation>
    </message>
    <message>
      <source>A GeoPackage, shapefile or SpatiaLite file. One that already holds features is never overwritten.</source>
      <translation>GeoPackage、Shapefile 或 SpatiaLite 文件。已含有要素的文件绝不会被覆盖。</translation>
    </message>
    <message>
      <source>CRS is missing or not known. Give the new layer's CRS, such as EPSG:32633.</source>
      <translation>CRS 缺失或无法识别。请给出新图层的 CRS，如 EPSG:32633。</translation>
    </message>
    <message>
      <source>OUTPUT: a {suffix} file cannot hold an empty layer with its form. Choose a GeoPackage (.gpkg).</source>
      <translation>OUTPUT：{suffix} 文件无法保存带表单的空图层。请选择 GeoPackage (.gpkg)。</translation>
    </message>
    <message>
      <source>OUTPUT: {path} already holds data, which would be lost. Choose another name.</source>
      <translation>OUTPUT：{path} 已含有数据，这些数据将会丢失。请另选名称。</translation>
    </message>
    <message>
      <source>1 Start here</source>
      <translation>1 从这里开始</translation>
    </message>
    <message>
      <source>2 Road corridors</source>
      <translation>2 道路沿线</translation>
    </message>
    <message>
      <source>3 Single mechanisms</source>
      <translation>3 单一破坏机制</translation>
    </message>
    <message>
      <source>4 Forecast and probability</source>
      <translation>4 预测与概率</translation>
    </message>
    <message>
      <source>5 Mapping and survey</source>
      <translation>5 填图与调查</translation>
    </message>
    <message>
      <source>Elevation model (DEM)</source>
      <translation>数字高程模型 (DEM)</translation>
    </message>
    <message>
      <source>Unit of the DEM's heights</source>
      <translation>DEM 的高程单位</translation>
    </message>
    <message>
      <source>auto</source>
      <translation>自动</translation>
    </message>
    <message>
      <source>metres</source>
      <translation>米</translation>
    </message>
    <message>
      <source>feet</source>
      <translation>英尺</translation>
    </message>
    <message>
      <source>Auto takes the unit that the file states, else feet if its CRS is in feet, else metres.</source>
      <translation>“自动”采用文件声明的单位；若未声明，CRS 以英尺为单位时取英尺，否则取米。</translation>
    </message>
    <message>
      <source>CRS of the DEM, if its file has none</source>
      <translation>DEM 的 CRS（文件中没有时）</translation>
    </message>
    <message>
      <source>Assigns a CRS for this run. It does not reproject the DEM or change its file.</source>
      <translation>仅为本次运行指定 CRS，不会重投影 DEM，也不会修改其文件。</translation>
    </message>
    <message>
      <source>Cancelled. Any output is incomplete.</source>
      <translation>已取消。所有输出均不完整。</translation>
    </message>
    <message>
      <source>{name} cannot be saved in this format. Use a .tif file.</source>
      <translation>{name} 无法保存为此格式。请使用 .tif 文件。</translation>
    </message>
    <message>
      <source>{name} could not be written: {why}</source>
      <translation>无法写入 {name}：{why}</translation>
    </message>
    <message>
      <source>{name}: this format stores an empty cell as 0, which would mislead. Choose a GeoPackage.</source>
      <translation>{name}：此格式会将空值存为 0，容易造成误导。请选择 GeoPackage。</translation>
    </message>
    <message>
      <source>{name} has more than {limit} features. Clip it to the study area.</source>
      <translation>{name} 的要素超过 {limit} 个。请将其裁剪到研究区。</translation>
    </message>
    <message>
      <source>QGIS cannot transform {name} to the CRS of the other data.</source>
      <translation>QGIS 无法将 {name} 转换到其他数据的 CRS。</translation>
    </message>
    <message>
      <source>{name} could not be read: {source}</source>
      <translation>无法读取 {name}：{source}</translation>
    </message>
    <message>
      <source>WRITE_BACK needs INPUT to be a layer.</source>
      <translation>WRITE_BACK 要求 INPUT 为图层。</translation>
    </message>
    <message>
      <source>the layer is read-only</source>
      <translation>图层为只读</translation>
    </message>
    <message>
      <source>its format cannot be updated safely, unlike a GeoPackage or a shapefile</source>
      <translation>其格式不像 GeoPackage 或 Shapefile 那样可以安全更新</translation>
    </message>
    <message>
      <source>it has more than {limit} features</source>
      <translation>其要素超过 {limit} 个</translation>
    </message>
    <message>
      <source>its own column {names} has the name of a result, and must be renamed first</source>
      <translation>其自有字段 {names} 与结果字段同名，须先重命名</translation>
    </message>
    <message>
      <source>Writing the results into the layer</source>
      <translation>正在将结果写入图层</translation>
    </message>
    <message>
      <source>the layer is being edited, so save or discard your edits and turn editing off</source>
      <translation>图层正在编辑，请保存或放弃编辑并关闭编辑模式</translation>
    </message>
    <message>
      <source>the source refused the change</source>
      <translation>数据源拒绝了更改</translation>
    </message>
    <message>
      <source>WRITE_BACK: {why}. The layer was not changed. You can write to OUTPUT instead.</source>
      <translation>WRITE_BACK：{why}。图层未被更改。可改为写入 OUTPUT。</translation>
    </message>
    <message>
      <source>no backup could be made ({why})</source>
      <translation>无法创建备份（{why}）</translation>
    </message>
    <message>
      <source>Find the slopes</source>
      <translation>查找边坡</translation>
    </message>
    <message>
      <source>Screen the slopes</source>
      <translation>筛查边坡</translation>
    </message>
    <message>
      <source>Screen the blocks</source>
      <translation>筛查危岩体</translation>
    </message>
    <message>
      <source>Rank the road</source>
      <translation>路段排序</translation>
    </message>
    <message>
      <source>Road</source>
      <translation>道路</translation>
    </message>
    <message>
      <source>Terrain</source>
      <translation>地形</translation>
    </message>
    <message>
      <source>Ground</source>
      <translation>岩土条件</translation>
    </message>
    <message>
      <source>Ranking</source>
      <translation>排序</translation>
    </message>
    <message>
      <source>Takes the mapped blocks. Without them it runs on an empty layer, which the ranking leaves out.</source>
      <translation>读取已调查的危岩体。若未提供，则在空图层上运行，排序时不计入该图层。</translation>
    </message>
    <message>
      <source>Bedding attitudes</source>
      <translation>层面产状</translation>
    </message>
    <message>
      <source>Compass readings or fitted planes, with dip and either dip_dir or strike. A feature without a dip of its own takes the mean of those nearby. A plain table needs longitude and latitude, or x and y.</source>
      <translation>罗盘测量值或拟合平面，含 dip，以及 dip_dir 或 strike。自身没有倾角的要素取附近产状的平均值。普通表格需要 longitude 和 latitude，或 x 和 y。</translation>
    </message>
    <message>
      <source>Search distance for attitudes (m)</source>
      <translation>产状搜索距离 (m)</translation>
    </message>
    <message>
      <source>On the ground, from the middle of a feature. Keep it within one limb of a fold.</source>
      <translation>从要素中心量起的地面距离。请勿超出褶皱的同一翼。</translation>
    </message>
    <message>
      <source>ATTITUDES cannot be placed among the features. Give both layers a CRS.</source>
      <translation>无法确定 ATTITUDES 相对于要素的位置。请为两个图层都指定 CRS。</translation>
    </message>
    <message>
      <source>{alias}, default {default}</source>
      <translation>{alias}，默认 {default}</translation>
    </message>
    <message>
      <source>A value, a field or a formula: {allowed}. Leave empty to use the column {name}.</source>
      <translation>值、字段或公式：{allowed}。留空则使用字段 {name}。</translation>
    </message>
    <message>
      <source>If not given: {fallback}.</source>
      <translation>未给出时：{fallback}。</translation>
    </message>
    <message>
      <source>{name}: {value} is neither a valid value ({allowed}), a field nor a formula.</source>
      <translation>{name}：{value} 既不是有效值（{allowed}），也不是字段或公式。</translation>
    </message>
    <message>
      <source>{name}: the layer has no field {field}. Give a field that it has, or a value ({allowed}).</source>
      <translation>{name}：图层没有字段 {field}。请给出已有的字段，或一个值（{allowed}）。</translation>
    </message>
    <message>
      <source>formula {formula}</source>
      <translation>公式 {formula}</translation>
    </message>
    <message>
      <source>Road centreline</source>
      <translation>道路中线</translation>
    </message>
    <message>
      <source>Its pieces may be in any order and direction. Chainage is in ground metres, and runs the way that most of each road was drawn.</source>
      <translation>各段的顺序和方向不限。桩号以地面米数计，沿每条道路大部分线段的绘制方向递增。</translation>
    </message>
    <message>
      <source>Road name or number</source>
      <translation>道路名称或编号</translation>
    </message>
    <message>
      <source>Features with the same value are one road, with one chainage. Without it, features that join end to end with no junction are one road, and roads are numbered from 1.</source>
      <translation>值相同的要素为同一条道路，使用同一套桩号。未指定时，首尾相接且无交叉口的要素为同一条道路，道路从 1 开始编号。</translation>
    </message>
    <message>
      <source>How the orientations are recorded</source>
      <translation>产状的记录方式</translation>
    </message>
    <message>
      <source>Needed only for a table without a header, or with a name such as azimuth that could mean strike or dip direction. The order matters only without a header. A dip letter overrides either rule for strikes.</source>
      <translation>仅当表格没有表头，或列名（如 azimuth）既可能指走向也可能指倾向时才需要。列的顺序仅在没有表头时起作用。倾向字母优先于两种走向规则。</translation>
    </message>
    <message>
      <source>Each input box takes a number, a field or a formula. Left empty, it uses the column named in its tooltip, then the outline and the DEM, then the default. † marks a default from one site: replace it with your own value.</source>
      <translation>每个输入框可填数值、字段或公式。留空时依次使用其工具提示中所列的字段、轮廓和 DEM、默认值。† 表示该默认值仅来自一处场地：请换成您自己的值。</translation>
    </message>
    <message>
      <source>A feature that cannot be computed is kept as unknown, with the reason in fos_note. For other styles, right-click the output layer and open Styles.</source>
      <translation>无法计算的要素保留为未知（unknown），原因见 fos_note。如需其他样式，请右键单击输出图层并打开“样式”。</translation>
    </message>
    <message>
      <source>Every input feature with all its columns, and the results.</source>
      <translation>每个输入要素及其全部字段，外加结果。</translation>
    </message>
    <message>
      <source>Features</source>
      <translation>要素</translation>
    </message>
    <message>
      <source>Outlines of blocks or slopes, section lines, points, or a table whose columns give the geometry.</source>
      <translation>危岩体或边坡的轮廓、剖面线、点，或由字段给出几何尺寸的表格。</translation>
    </message>
    <message>
      <source>Bare-earth heights, for measuring what the columns do not give. Any CRS will do.</source>
      <translation>裸地高程，用于量测字段中未给出的量。CRS 不限。</translation>
    </message>
    <message>
      <source>Polygons with any of the standard columns. A feature takes what it lacks from the unit it lies in.</source>
      <translation>带有任意标准字段的多边形。要素所缺的值取自其所在的地质单元。</translation>
    </message>
    <message>
      <source>Where the inputs came from (number of features):</source>
      <translation>输入的来源（要素数）：</translation>
    </message>
    <message>
      <source>INPUT has no geometry and no standard column, only {names}. Its header must be in the first row.</source>
      <translation>INPUT 没有几何，也没有标准字段，只有 {names}。表头必须位于第一行。</translation>
    </message>
    <message>
      <source>Strike and dip</source>
      <translation>走向与倾角</translation>
    </message>
    <message>
      <source>No plane: see fit_note</source>
      <translation>未得到平面：见 fit_note</translation>
    </message>
    <message>
      <source>Worst class that reaches it</source>
      <translation>到达该路段的最不利等级</translation>
    </message>
    <message>
      <source>Does not reach the road</source>
      <translation>不会到达道路</translation>
    </message>
    <message>
      <source>What may reach the road</source>
      <translation>可能到达道路的要素</translation>
    </message>
    <message>
      <source>Already</source>
      <translation>已达到</translation>
    </message>
    <message>
      <source>Within 10 years</source>
      <translation>10 年以内</translation>
    </message>
    <message>
      <source>10 – 50 years</source>
      <translation>10 – 50 年</translation>
    </message>
    <message>
      <source>50 – 100 years</source>
      <translation>50 – 100 年</translation>
    </message>
    <message>
      <source>100 years or more</source>
      <translation>100 年及以上</translation>
    </message>
    <message>
      <source>Does not retreat</source>
      <translation>不后退</translation>
    </message>
    <message>
      <source>No sample failed</source>
      <translation>没有样本破坏</translation>
    </message>
    <message>
      <source>Not run</source>
      <translation>未运行</translation>
    </message>
    <message>
      <source>Survey (* needed)</source>
      <translation>调查（* 为必填）</translation>
    </message>
    <message>
      <source>Optional</source>
      <translation>选填</translation>
    </message>
    <message>
      <source>(empty)</source>
      <translation>（空）</translation>
    </message>
    <message>
      <source>{alias}
needed only for {mechanisms}</source>
      <translation>{alias}
仅 {mechanisms} 需要</translation>
    </message>
    <message>
      <source>{alias}
if empty: {fallback}</source>
      <translation>{alias}
留空时：{fallback}</translation>
    </message>
    <message>
      <source>No factor: not run, or cannot fail this way</source>
      <translation>无稳定系数：未运行，或不会以此方式破坏</translation>
    </message>
    <message>
      <source>The style could not be stored with {path}: {why}</source>
      <translation>无法将样式随 {path} 保存：{why}</translation>
    </message>
    <message>
      <source>High</source>
      <translation>高易发</translation>
    </message>
    <message>
      <source>Unknown: not computed, may be high</source>
      <translation>未知：未能计算，可能为高易发</translation>
    </message>
    <message>
      <source>Moderate</source>
      <translation>中易发</translation>
    </message>
    <message>
      <source>Low</source>
      <translation>低易发</translation>
    </message>
    <message>
      <source>No class</source>
      <translation>无等级</translation>
    </message>
    <message>
      <source>Note on the fit</source>
      <translation>拟合说明</translation>
    </message>
    <message>
      <source>Why there is no plane, or what to check.</source>
      <translation>未得到平面的原因，或需要检查之处。</translation>
    </message>
    <message>
      <source>Dip</source>
      <translation>倾角</translation>
    </message>
    <message>
      <source>Of the fitted plane. Empty where the feature does not fix one.</source>
      <translation>拟合平面的倾角。要素无法确定平面时为空。</translation>
    </message>
    <message>
      <source>Dip direction</source>
      <translation>倾向</translation>
    </message>
    <message>
      <source>Clockwise from true north.</source>
      <translation>自真北顺时针量取。</translation>
    </message>
    <message>
      <source>Possible tilt</source>
      <translation>可能的偏转</translation>
    </message>
    <message>
      <source>How far the plane could tilt within the scatter of its points. Smaller is better.</source>
      <translation>在各点的离散范围内平面可能偏转的角度。越小越好。</translation>
    </message>
    <message>
      <source>Misfit</source>
      <translation>拟合残差</translation>
    </message>
    <message>
      <source>The root mean square distance of the points from the plane.</source>
      <translation>各点到平面距离的均方根。</translation>
    </message>
    <message>
      <source>Width over length</source>
      <translation>宽长比</translation>
    </message>
    <message>
      <source>The spread of the points across their long axis over that along it: 0 for a straight line.</source>
      <translation>各点垂直于长轴的展布与沿长轴的展布之比：直线为 0。</translation>
    </message>
    <message>
      <source>Points fitted</source>
      <translation>拟合点数</translation>
    </message>
    <message>
      <source>The vertices or DEM cells that the plane rests on.</source>
      <translation>拟合平面所用的顶点或 DEM 像元数。</translation>
    </message>
    <message>
      <source>{label}, {qualifier}</source>
      <translation>{label}，{qualifier}</translation>
    </message>
    <message>
      <source>any of {choices}</source>
      <translation>{choices} 中的一项或多项</translation>
    </message>
    <message>
      <source>one of {choices}</source>
      <translation>{choices} 中的一项</translation>
    </message>
    <message>
      <source>over {low}, up to {high}</source>
      <translation>大于 {low}，不超过 {high}</translation>
    </message>
    <message>
      <source>{low} to {high}</source>
      <translation>{low} 至 {high}</translation>
    </message>
    <message>
      <source>Features of this class that reach the segment.</source>
      <translation>到达该路段的此等级要素数。</translation>
    </message>
    <message>
      <source>Its name or number.</source>
      <translation>道路的名称或编号。</translation>
    </message>
    <message>
      <source>Chainage from</source>
      <translation>起点桩号</translation>
    </message>
    <message>
      <source>On the ground, along the centreline.</source>
      <translation>沿中线的地面距离。</translation>
    </message>
    <message>
      <source>Chainage to</source>
      <translation>终点桩号</translation>
    </message>
    <message>
      <source>Rank</source>
      <translation>排名</translation>
    </message>
    <message>
      <source>1 is the segment to inspect first. No two segments share a rank.</source>
      <translation>1 为应最先检查的路段。排名没有并列。</translation>
    </message>
    <message>
      <source>Worst class</source>
      <translation>最不利等级</translation>
    </message>
    <message>
      <source>Of what reaches it, in the order high, unknown, moderate, low. Empty where nothing does, and at least unknown where the DEM has a gap.</source>
      <translation>到达该路段的要素中最不利的等级，顺序为 high、unknown、moderate、low。无要素到达时为空；DEM 有空缺处至少为 unknown。</translation>
    </message>
    <message>
      <source>Status</source>
      <translation>状态</translation>
    </message>
    <message>
      <source>reached; unknown (only unknown features reach it); no_dem (nothing is known to reach it, but the DEM has a gap under or close beside it); or clear (nothing reaches it).</source>
      <translation>reached（有要素到达）；unknown（仅有未知要素到达）；no_dem（没有已知要素到达，但路段下方或近旁的 DEM 有空缺）；clear（无要素到达）。</translation>
    </message>
    <message>
      <source>High features</source>
      <translation>高易发要素数</translation>
    </message>
    <message>
      <source>Unknown features</source>
      <translation>未知要素数</translation>
    </message>
    <message>
      <source>Features without a class that reach the segment, and high ones whose reach is undecided.</source>
      <translation>到达该路段但没有等级的要素，以及到达情况未定的高易发要素。</translation>
    </message>
    <message>
      <source>Moderate features</source>
      <translation>中易发要素数</translation>
    </message>
    <message>
      <source>Low features</source>
      <translation>低易发要素数</translation>
    </message>
    <message>
      <source>Lowest factor</source>
      <translation>最小稳定系数</translation>
    </message>
    <message>
      <source>Of all the features that reach the segment.</source>
      <translation>到达该路段的所有要素中的最小值。</translation>
    </message>
    <message>
      <source>Failure factor</source>
      <translation>整体稳定系数</translation>
    </message>
    <message>
      <source>The same, leaving out damage to a block's base. It breaks ties.</source>
      <translation>同上，但不计危岩体基座的损伤。用于区分并列的路段。</translation>
    </message>
    <message>
      <source>Volume</source>
      <translation>体积</translation>
    </message>
    <message>
      <source>The sum over the blocks and dumps that reach it. A section has none.</source>
      <translation>到达该路段的危岩体和排土场的体积之和。剖面没有体积。</translation>
    </message>
    <message>
      <source>The greatest computed one of any feature that reaches it.</source>
      <translation>到达该路段的各要素中已算得的最大值。</translation>
    </message>
    <message>
      <source>Governing feature</source>
      <translation>控制要素</translation>
    </message>
    <message>
      <source>The fid, or else the feature id, of what sets the rank.</source>
      <translation>决定排名的要素的 fid，没有则为要素 ID。</translation>
    </message>
    <message>
      <source>Its layer</source>
      <translation>控制要素所在图层</translation>
    </message>
    <message>
      <source>INPUT or INPUT_2.</source>
      <translation>INPUT 或 INPUT_2。</translation>
    </message>
    <message>
      <source>Its name</source>
      <translation>控制要素名称</translation>
    </message>
    <message>
      <source>From its name column, its chainage or its id.</source>
      <translation>取自其名称字段、桩号或 ID。</translation>
    </message>
    <message>
      <source>Its mode</source>
      <translation>控制要素的模式</translation>
    </message>
    <message>
      <source>The mechanism and scenario of its lowest factor.</source>
      <translation>其最小稳定系数对应的机制和工况。</translation>
    </message>
    <message>
      <source>How it reaches</source>
      <translation>到达方式</translation>
    </message>
    <message>
      <source>carries, runout, adjoins or undecided.</source>
      <translation>carries（承载道路）、runout（运动到达）、adjoins（紧邻道路）或 undecided（未定）。</translation>
    </message>
    <message>
      <source>Ranked by</source>
      <translation>排序依据</translation>
    </message>
    <message>
      <source>class or probability; stand-in where a class had to stand in for a missing probability.</source>
      <translation>class（等级）或 probability（概率）；以等级代替缺失的概率时为 stand-in。</translation>
    </message>
    <message>
      <source>Notes</source>
      <translation>说明</translation>
    </message>
    <message>
      <source>What could not be decided here.</source>
      <translation>此处未能判定的内容。</translation>
    </message>
    <message>
      <source>Reaches the road</source>
      <translation>是否到达道路</translation>
    </message>
    <message>
      <source>yes, no, or unknown where it could not be decided.</source>
      <translation>yes（是）、no（否），无法判定时为 unknown。</translation>
    </message>
    <message>
      <source>carries (the road is on it or just behind its crest), runout, adjoins (the road is at its foot) or undecided.</source>
      <translation>carries（道路位于其上或紧靠其坡顶后方）、runout（运动到达）、adjoins（道路位于其坡脚）或 undecided（未定）。</translation>
    </message>
    <message>
      <source>Road reached</source>
      <translation>到达的道路</translation>
    </message>
    <message>
      <source>Of several, the one with its best-ranked segment.</source>
      <translation>有多条时，取其所到达路段排名最靠前的一条。</translation>
    </message>
    <message>
      <source>Reach from</source>
      <translation>到达范围起点</translation>
    </message>
    <message>
      <source>The lowest chainage that it reaches on that road.</source>
      <translation>在该道路上到达的最小桩号。</translation>
    </message>
    <message>
      <source>Reach to</source>
      <translation>到达范围终点</translation>
    </message>
    <message>
      <source>The highest chainage that it reaches on that road.</source>
      <translation>在该道路上到达的最大桩号。</translation>
    </message>
    <message>
      <source>Distance to the road</source>
      <translation>至道路的距离</translation>
    </message>
    <message>
      <source>Along its strongest path, to the road's edge.</source>
      <translation>沿能量最大的路径至道路边缘的距离。</translation>
    </message>
    <message>
      <source>Energy at the road</source>
      <translation>道路处的能量高度</translation>
    </message>
    <message>
      <source>The greatest height of its energy line above the road.</source>
      <translation>其能量线高出道路的最大高度。</translation>
    </message>
    <message>
      <source>Best rank reached</source>
      <translation>到达路段的最前排名</translation>
    </message>
    <message>
      <source>The first in rank of the segments it reaches.</source>
      <translation>其到达的路段中最靠前的排名。</translation>
    </message>
    <message>
      <source>Id in the ranked road</source>
      <translation>在路段排序中的 ID</translation>
    </message>
    <message>
      <source>What gov_id calls this feature.</source>
      <translation>此要素在 gov_id 中的编号。</translation>
    </message>
    <message>
      <source>Notes on reach</source>
      <translation>到达情况说明</translation>
    </message>
    <message>
      <source>What was assumed, or why it is undecided.</source>
      <translation>所作的假定，或未能判定的原因。</translation>
    </message>
    <message>
      <source>Retreat rate</source>
      <translation>后退速率</translation>
    </message>
    <message>
      <source>How fast the weak base wears back under every free side. The default is one site's mudstone; 0 is a base that has been sealed.</source>
      <translation>每个临空面下软弱基座风化后退的速度。默认值取自一处场地的泥岩；0 表示基座已封闭防护。</translation>
    </message>
    <message>
      <source>moderate</source>
      <translation>中易发</translation>
    </message>
    <message>
      <source>high</source>
      <translation>高易发</translation>
    </message>
    <message>
      <source>0 if the block is there already. Empty if it does not retreat. Moderate means moderate or worse.</source>
      <translation>危岩体已达到该等级时为 0，不后退时为空。中易发指中易发或更不利。</translation>
    </message>
    <message>
      <source>The largest cavity depth over the block's size that way; today's if the block is there already.</source>
      <translation>岩腔深度与危岩体同方向尺寸之比的最大值；已达到该等级时为当前值。</translation>
    </message>
    <message>
      <source>To be added to the cavity of every free side.</source>
      <translation>每个临空面的岩腔还需加深的量。</translation>
    </message>
    <message>
      <source>Forecast class</source>
      <translation>预测等级</translation>
    </message>
    <message>
      <source>The worst class that the block reaches within YEARS.</source>
      <translation>危岩体在 YEARS 年内达到的最不利等级。</translation>
    </message>
    <message>
      <source>Years left</source>
      <translation>剩余年数</translation>
    </message>
    <message>
      <source>Retreat ratio on turning</source>
      <translation>等级转变时的后退比</translation>
    </message>
    <message>
      <source>Retreat left</source>
      <translation>剩余后退量</translation>
    </message>
    <message>
      <source>Critical retreat ratio</source>
      <translation>临界后退比</translation>
    </message>
    <message>
      <source>At which the block stops being low when all its cavities grow from zero.</source>
      <translation>所有岩腔从零开始扩展时，危岩体不再为低易发的后退比。</translation>
    </message>
    <message>
      <source>Forecast notes</source>
      <translation>预测说明</translation>
    </message>
    <message>
      <source>What was wrong or assumed in the forecast.</source>
      <translation>预测中的问题或所作的假定。</translation>
    </message>
    <message>
      <source>Height</source>
      <translation>高度</translation>
    </message>
    <message>
      <source>Of the face, from its foot to its crest. For a block this is its height above the weak base.</source>
      <translation>坡面从坡脚到坡顶的高度。对危岩体而言，是其在软弱基座以上的高度。</translation>
    </message>
    <message>
      <source>from the DEM</source>
      <translation>取自 DEM</translation>
    </message>
    <message>
      <source>Face azimuth</source>
      <translation>坡向</translation>
    </message>
    <message>
      <source>The direction in which the front face looks, clockwise from true north.</source>
      <translation>前侧坡面的朝向，自真北顺时针量取。</translation>
    </message>
    <message>
      <source>Unit weight</source>
      <translation>重度</translation>
    </message>
    <message>
      <source>Of the rock, soil or fill that may move. Soil and fill are usually lighter than the default.</source>
      <translation>可能移动的岩石、土或填土的重度。土和填土通常比默认值轻。</translation>
    </message>
    <message>
      <source>Seismic coefficient</source>
      <translation>地震系数</translation>
    </message>
    <message>
      <source>Horizontal acceleration as a share of gravity. It acts only in the earthquake scenario.</source>
      <translation>水平加速度与重力加速度之比。仅在地震工况下起作用。</translation>
    </message>
    <message>
      <source>Required factor of safety</source>
      <translation>要求的安全系数</translation>
    </message>
    <message>
      <source>A slope whose lowest factor is under this is moderate, and under 1 high. Blocks have their own rule.</source>
      <translation>边坡的最小稳定系数低于此值为中易发，低于 1 为高易发。危岩体另有判别规则。</translation>
    </message>
    <message>
      <source>Face angle</source>
      <translation>坡角</translation>
    </message>
    <message>
      <source>The mean steepness of the face, from its toe to its crest.</source>
      <translation>坡面从坡脚到坡顶的平均坡度。</translation>
    </message>
    <message>
      <source>from the DEM, else 90°</source>
      <translation>取自 DEM，否则为 90°</translation>
    </message>
    <message>
      <source>Crest angle</source>
      <translation>坡顶倾角</translation>
    </message>
    <message>
      <source>How steeply the ground rises behind the crest; negative where it falls.</source>
      <translation>坡顶后方地面上升的坡度；下降时为负。</translation>
    </message>
    <message>
      <source>from the DEM, else 0°</source>
      <translation>取自 DEM，否则为 0°</translation>
    </message>
    <message>
      <source>Base dip</source>
      <translation>基底倾角</translation>
    </message>
    <message>
      <source>True dip of the bedding or weak layer. It is never fitted for a dump, whose top is not its foundation.</source>
      <translation>层面或软弱层的真倾角。排土场的顶面并非其地基，因此从不对其拟合此值。</translation>
    </message>
    <message>
      <source>from attitudes, else fitted to the top of a polygon</source>
      <translation>取自产状，否则由多边形顶面拟合</translation>
    </message>
    <message>
      <source>Base dip direction</source>
      <translation>基底倾向</translation>
    </message>
    <message>
      <source>Clockwise from true north. This is not the strike. A level base needs none.</source>
      <translation>自真北顺时针量取。这不是走向。基底水平时无需给出。</translation>
    </message>
    <message>
      <source>Base friction angle</source>
      <translation>基底内摩擦角</translation>
    </message>
    <message>
      <source>Of the bedding or weak layer. The default is for one site's mudstone; the wedge has none.</source>
      <translation>层面或软弱层的值。默认值取自一处场地的泥岩；楔体机制没有默认值。</translation>
    </message>
    <message>
      <source>Base cohesion</source>
      <translation>基底黏聚力</translation>
    </message>
    <message>
      <source>Face</source>
      <translation>坡面</translation>
    </message>
    <message>
      <source>Slope</source>
      <translation>边坡</translation>
    </message>
    <message>
      <source>Bedding or weak base</source>
      <translation>层面或软弱基底</translation>
    </message>
    <message>
      <source>Friction angle of the joints</source>
      <translation>节理的摩擦角</translation>
    </message>
    <message>
      <source>One angle for all joints. A lower one marks more ground. The default is a round figure, not your site's.</source>
      <translation>所有节理取同一角度。角度越小，标出的范围越大。默认值只是一个概数，并非您场地的值。</translation>
    </message>
    <message>
      <source>Lateral limit for planar sliding</source>
      <translation>平面滑动的侧向界限</translation>
    </message>
    <message>
      <source>How far a joint's dip direction may be from the direction in which the slope faces.</source>
      <translation>节理倾向与坡向之间允许的最大夹角。</translation>
    </message>
    <message>
      <source>Lateral limit for toppling</source>
      <translation>倾倒的侧向界限</translation>
    </message>
    <message>
      <source>How far a joint's dip direction may be from straight into the slope.</source>
      <translation>节理倾向与正对坡内的方向之间允许的最大夹角。</translation>
    </message>
    <message>
      <source>None of the three</source>
      <translation>三者均不可能</translation>
    </message>
    <message>
      <source>Planar sliding</source>
      <translation>平面滑动</translation>
    </message>
    <message>
      <source>Wedge sliding</source>
      <translation>楔形体滑动</translation>
    </message>
    <message>
      <source>Planar and wedge sliding</source>
      <translation>平面滑动和楔形体滑动</translation>
    </message>
    <message>
      <source>Toppling</source>
      <translation>倾倒</translation>
    </message>
    <message>
      <source>Planar sliding and toppling</source>
      <translation>平面滑动和倾倒</translation>
    </message>
    <message>
      <source>Wedge sliding and toppling</source>
      <translation>楔形体滑动和倾倒</translation>
    </message>
    <message>
      <source>All three</source>
      <translation>三者均可能</translation>
    </message>
    <message>
      <source>Not computed: no slope from the DEM</source>
      <translation>未计算：无法由 DEM 求得坡度</translation>
    </message>
    <message>
      <source>The share of the samples with a factor below 1, impossible samples included.</source>
      <translation>稳定系数小于 1 的样本所占的比例，含不可能的样本。</translation>
    </message>
    <message>
      <source>To the farther end of the 95% interval. It says nothing of errors in the inputs or the method.</source>
      <translation>至 95% 置信区间较远一端的距离。它不反映输入或方法本身的误差。</translation>
    </message>
    <message>
      <source>Probability, base damage</source>
      <translation>基座损伤概率</translation>
    </message>
    <message>
      <source>That a block's base is crushed or pulled apart.</source>
      <translation>危岩体基座被压碎或拉裂的概率。</translation>
    </message>
    <message>
      <source>Sampling error of base damage</source>
      <translation>基座损伤的抽样误差</translation>
    </message>
    <message>
      <source>Highest probability of failure</source>
      <translation>最大破坏概率</translation>
    </message>
    <message>
      <source>Of the feature's mechanisms. Empty if one of them is unknown, unless another is more likely than not.</source>
      <translation>该要素各机制中的最大值。若有一种机制为未知则为空，除非另一种的概率过半。</translation>
    </message>
    <message>
      <source>Likeliest mechanism</source>
      <translation>最可能的机制</translation>
    </message>
    <message>
      <source>Of equal probabilities, the one nearest to failing.</source>
      <translation>概率相同时，取最接近破坏的一种。</translation>
    </message>
    <message>
      <source>Sampling error</source>
      <translation>抽样误差</translation>
    </message>
    <message>
      <source>The largest of the mechanisms', at 95% confidence.</source>
      <translation>各机制中的最大值，置信度为 95%。</translation>
    </message>
    <message>
      <source>Share of impossible samples</source>
      <translation>不可能样本的比例</translation>
    </message>
    <message>
      <source>Samples that describe no slope or could not be computed: the largest share of any mechanism.</source>
      <translation>构不成边坡或无法计算的样本：取各机制中的最大比例。</translation>
    </message>
    <message>
      <source>Input that matters most</source>
      <translation>影响最大的输入</translation>
    </message>
    <message>
      <source>For the likeliest mechanism: measure it next.</source>
      <translation>针对最可能的机制：下一步应测量此项。</translation>
    </message>
    <message>
      <source>Probability notes</source>
      <translation>概率说明</translation>
    </message>
    <message>
      <source>What was wrong or assumed in the sampling.</source>
      <translation>抽样中的问题或所作的假定。</translation>
    </message>
    <message>
      <source>dry</source>
      <translation>无水</translation>
    </message>
    <message>
      <source>wet</source>
      <translation>充水</translation>
    </message>
    <message>
      <source>earthquake</source>
      <translation>地震</translation>
    </message>
    <message>
      <source>static</source>
      <translation>静力</translation>
    </message>
    <message>
      <source>high below 1, moderate below the required factor, else low; unknown if it could not be computed.</source>
      <translation>小于 1 为 high，小于要求的安全系数为 moderate，否则为 low；无法计算时为 unknown。</translation>
    </message>
    <message>
      <source>As given, measured or assumed.</source>
      <translation>给定、量测或假定的值。</translation>
    </message>
    <message>
      <source>Height used</source>
      <translation>采用的高度</translation>
    </message>
    <message>
      <source>Length used</source>
      <translation>采用的长度</translation>
    </message>
    <message>
      <source>Along the face: of a block, or of a slide in clay.</source>
      <translation>危岩体或黏土滑体沿坡面的长度。</translation>
    </message>
    <message>
      <source>Width used</source>
      <translation>采用的宽度</translation>
    </message>
    <message>
      <source>Face azimuth used</source>
      <translation>采用的坡向</translation>
    </message>
    <message>
      <source>Face angle used</source>
      <translation>采用的坡角</translation>
    </message>
    <message>
      <source>Crest angle used</source>
      <translation>采用的坡顶倾角</translation>
    </message>
    <message>
      <source>Dip used</source>
      <translation>采用的倾角</translation>
    </message>
    <message>
      <source>Dip direction used</source>
      <translation>采用的倾向</translation>
    </message>
    <message>
      <source>Free sides used</source>
      <translation>采用的临空面</translation>
    </message>
    <message>
      <source>The worst class, in the order high, unknown, moderate, low.</source>
      <translation>最不利的等级，顺序为 high、unknown、moderate、low。</translation>
    </message>
    <message>
      <source>Of all mechanisms and scenarios, damage to a base included.</source>
      <translation>所有机制和工况中的最小值，含基座损伤。</translation>
    </message>
    <message>
      <source>Governing mode</source>
      <translation>控制模式</translation>
    </message>
    <message>
      <source>The mechanism and scenario of the lowest factor.</source>
      <translation>最小稳定系数对应的机制和工况。</translation>
    </message>
    <message>
      <source>What was wrong or assumed, by mechanism.</source>
      <translation>各机制中的问题或所作的假定。</translation>
    </message>
    <message>
      <source>Feature</source>
      <translation>要素</translation>
    </message>
    <message>
      <source>The id of the input feature.</source>
      <translation>输入要素的 ID。</translation>
    </message>
    <message>
      <source>Mechanism</source>
      <translation>破坏机制</translation>
    </message>
    <message>
      <source>The mechanism that the line belongs to.</source>
      <translation>该线所属的破坏机制。</translation>
    </message>
    <message>
      <source>Factor of safety</source>
      <translation>稳定系数</translation>
    </message>
    <message>
      <source>Of this fissure, strip or slip surface.</source>
      <translation>此裂隙、条带或滑动面的值。</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>等级</translation>
    </message>
    <message>
      <source>Of the feature, for this mechanism.</source>
      <translation>该要素在此机制下的等级。</translation>
    </message>
    <message>
      <source>Spacing along the road</source>
      <translation>沿道路的间距</translation>
    </message>
    <message>
      <source>Between the stations from which slopes are sought. A slope that is shorter along the road may be missed.</source>
      <translation>搜索边坡所用测站的间距。沿道路长度小于此值的边坡可能被漏掉。</translation>
    </message>
    <message>
      <source>Distance to either side</source>
      <translation>两侧搜索距离</translation>
    </message>
    <message>
      <source>A slope must start within this distance of the road. It is then followed to its other end.</source>
      <translation>边坡须起始于距道路此距离之内，随后将追踪至其另一端。</translation>
    </message>
    <message>
      <source>Least height of a slope</source>
      <translation>边坡的最小高度</translation>
    </message>
    <message>
      <source>Lower slopes get no section. The default leaves out ditches, bunds and low banks.</source>
      <translation>更低的边坡不生成剖面。默认值可排除边沟、土埂和矮坎。</translation>
    </message>
    <message>
      <source>Least angle of a slope</source>
      <translation>边坡的最小坡角</translation>
    </message>
    <message>
      <source>Gentler slopes get no section. Lower it for soft clay and old landslides, which move on gentler ground.</source>
      <translation>更缓的边坡不生成剖面。软黏土和老滑坡在更缓的地面上也会滑动，此时请调低该值。</translation>
    </message>
    <message>
      <source>The value of ROAD_ID, or else a number from 1.</source>
      <translation>ROAD_ID 的值，否则为从 1 开始的编号。</translation>
    </message>
    <message>
      <source>Chainage</source>
      <translation>桩号</translation>
    </message>
    <message>
      <source>Of the station from which the slope was seen.</source>
      <translation>发现该边坡的测站的桩号。</translation>
    </message>
    <message>
      <source>Side</source>
      <translation>路侧</translation>
    </message>
    <message>
      <source>left or right, looking towards rising chainage.</source>
      <translation>left（左）或 right（右），以面向桩号增大方向为准。</translation>
    </message>
    <message>
      <source>above for a slope that rises from the road, below for one that falls.</source>
      <translation>above 为从道路向上的边坡，below 为向下的边坡。</translation>
    </message>
    <message>
      <source>Offset</source>
      <translation>偏距</translation>
    </message>
    <message>
      <source>In plan, from the centreline to the nearer end of the slope.</source>
      <translation>从中线到边坡较近一端的平面距离。</translation>
    </message>
    <message>
      <source>Least height</source>
      <translation>高度下限</translation>
    </message>
    <message>
      <source>Only where height is empty, as the DEM does not show the whole slope: the height of the part that it shows.</source>
      <translation>仅当 DEM 未覆盖整个边坡而 height 为空时给出：已覆盖部分的高度。</translation>
    </message>
    <message>
      <source>Section note</source>
      <translation>剖面说明</translation>
    </message>
    <message>
      <source>What was assumed, or could not be measured.</source>
      <translation>所作的假定，或未能量测的内容。</translation>
    </message>
    <message>
      <source>{label}, SD</source>
      <translation>{label}，标准差</translation>
    </message>
    <message>
      <source>One standard deviation of a normal distribution round the compass.</source>
      <translation>绕罗盘方位的正态分布的一个标准差。</translation>
    </message>
    <message>
      <source>One standard deviation, in the input's own unit, of a lognormal distribution.</source>
      <translation>对数正态分布的一个标准差，单位与该输入相同。</translation>
    </message>
    <message>
      <source>One standard deviation, in the input's own unit, of a beta distribution over its physical range.</source>
      <translation>物理取值范围内的贝塔分布的一个标准差，单位与该输入相同。</translation>
    </message>
    <message>
      <source>no spread</source>
      <translation>无离散性</translation>
    </message>
    <message>
      <source>default: {value}</source>
      <translation>默认值：{value}</translation>
    </message>
    <message>
      <source>default {names}</source>
      <translatorcomment>Must start with "default ": the report finds this note by it, whatever language the layer was screened in.</translatorcomment>
      <translation>default {names}（采用默认值）</translation>
    </message>
    <message>
      <source>{names} not given, and {reason}</source>
      <translation>未给出 {names}，且{reason}</translation>
    </message>
    <message>
      <source>{names} missing or empty</source>
      <translation>{names} 缺失或为空</translation>
    </message>
    <message>
      <source>the feature has no geometry</source>
      <translation>要素没有几何图形</translation>
    </message>
    <message>
      <source>the feature is not a polygon</source>
      <translation>要素不是多边形</translation>
    </message>
    <message>
      <source>the outline has no area</source>
      <translation>轮廓没有面积</translation>
    </message>
    <message>
      <source>the outline crosses itself</source>
      <translation>轮廓自相交</translation>
    </message>
    <message>
      <source>there is no DEM</source>
      <translation>没有 DEM</translation>
    </message>
    <message>
      <source>the feature is outside the DEM</source>
      <translation>要素位于 DEM 之外</translation>
    </message>
    <message>
      <source>the DEM has nodata here, or ends</source>
      <translation>DEM 在此处无数据或已到边界</translation>
    </message>
    <message>
      <source>the DEM is too coarse for this outline</source>
      <translation>DEM 对此轮廓而言过于粗糙</translation>
    </message>
    <message>
      <source>the feature spans too many DEM cells (split it, or use a coarser DEM)</source>
      <translation>要素跨越的 DEM 像元过多（请分割要素，或使用较粗的 DEM）</translation>
    </message>
    <message>
      <source>the DEM shows no steep face at the outline</source>
      <translation>DEM 在轮廓处没有陡坡面</translation>
    </message>
    <message>
      <source>the DEM shows no slope here</source>
      <translation>DEM 在此处没有边坡</translation>
    </message>
    <message>
      <source>the face has no foot or crest within reach</source>
      <translation>在搜索范围内找不到坡脚或坡顶</translation>
    </message>
    <message>
      <source>the outline has no top to fit a plane to</source>
      <translation>轮廓内没有可拟合平面的顶面</translation>
    </message>
    <message>
      <source>the coordinates do not fit the layer's CRS</source>
      <translation>坐标与图层的 CRS 不符</translation>
    </message>
    <message>
      <source>the geometry has too many vertices (simplify it)</source>
      <translation>几何图形的顶点过多（请简化）</translation>
    </message>
    <message>
      <source>Your column {name} has the name of a result. In the output it is kept as {new}.</source>
      <translation>您的字段 {name} 与结果字段同名，在输出中保留为 {new}。</translation>
    </message>
    <message>
      <source>no line drawn, for lack of face_az</source>
      <translation>缺少 face_az，未绘制线</translation>
    </message>
    <message>
      <source>Site-specific defaults are in use: {values}. They were published for one site in the Sichuan Basin. Give your own site's values before you rely on the classes.</source>
      <translation>正在使用特定场地的默认值：{values}。这些已发表的值仅针对四川盆地的一处场地。在依据等级作判断之前，请给出您自己场地的值。</translation>
    </message>
    <message>
      <source>the slope runs off the DEM, and is at least {seen:.0f} m high</source>
      <translation>边坡延伸到 DEM 之外，高度至少为 {seen:.0f} m</translation>
    </message>
    <message>
      <source>DEM</source>
      <translation>DEM</translation>
    </message>
    <message>
      <source>the face may be steeper than the DEM can show</source>
      <translation>坡面可能比 DEM 所能显示的更陡</translation>
    </message>
    <message>
      <source>the DEM is too coarse to show how steep this face is</source>
      <translation>DEM 过于粗糙，无法显示此坡面有多陡</translation>
    </message>
    <message>
      <source>face taken as vertical</source>
      <translation>坡面按直立计</translation>
    </message>
    <message>
      <source>the ground behind the crest rises at {raw:.0f}°, taken as {used:.0f}°</source>
      <translation>坡顶后方地面以 {raw:.0f}° 上升，按 {used:.0f}° 计</translation>
    </message>
    <message>
      <source>crest taken as level</source>
      <translation>坡顶按水平计</translation>
    </message>
    <message>
      <source>dip from attitudes ({count})</source>
      <translation>倾角取自产状（{count} 个）</translation>
    </message>
    <message>
      <source>nearby attitudes scatter by {spread:.0f}°</source>
      <translation>附近产状的离散度为 {spread:.0f}°</translation>
    </message>
    <message>
      <source>no attitude within the search distance</source>
      <translation>搜索距离内没有产状</translation>
    </message>
    <message>
      <source>top taken as bedding</source>
      <translation>顶面视为层面</translation>
    </message>
    <message>
      <source>dip fitted to too few cells ({cells:.0f})</source>
      <translation>拟合倾角所用的像元过少（{cells:.0f} 个）</translation>
    </message>
    <message>
      <source>poor plane fit: the top is uneven</source>
      <translation>平面拟合较差：顶面不平整</translation>
    </message>
    <message>
      <source>dip and dip direction come from different sources</source>
      <translation>倾角和倾向的来源不同</translation>
    </message>
    <message>
      <source>No reading in ATTITUDES has a position. Check its coordinates and its CRS.</source>
      <translation>ATTITUDES 中没有一个测量值带有位置。请检查其坐标和 CRS。</translation>
    </message>
    <message>
      <source>it has no position</source>
      <translation>没有位置</translation>
    </message>
    <message>
      <source>ATTITUDES has no positions. Give it columns called longitude and latitude, or x and y, or load it as a point layer. For one attitude everywhere, set DIP and DIP_DIR instead.</source>
      <translation>ATTITUDES 没有位置信息。请添加名为 longitude 和 latitude，或 x 和 y 的列，或将其加载为点图层。若各处产状相同，请改设 DIP 和 DIP_DIR。</translation>
    </message>
    <message>
      <source>ATTITUDES is too large for so short an ATTITUDE_DISTANCE. Clip it, or raise the distance.</source>
      <translation>ATTITUDE_DISTANCE 这样短时，ATTITUDES 过大。请裁剪它，或增大距离。</translation>
    </message>
    <message>
      <source>The columns {names} could each be {name}. Rename one, or name the right one in the parameter.</source>
      <translation>字段 {names} 都可能是 {name}。请重命名其中一个，或在参数中指明正确的字段。</translation>
    </message>
    <message>
      <source>{name} is a picture or a web map. Choose a raster of heights.</source>
      <translation>{name} 是图片或网络地图。请选择高程栅格。</translation>
    </message>
    <message>
      <source>{name} has no CRS, so its place and cell size are unknown. Assign the one that its publisher names: set DEM_CRS (advanced parameters), or use Layer Properties &gt; Source, or Raster &gt; Projections &gt; Assign Projection.</source>
      <translation>{name} 没有 CRS，因此其位置和像元大小未知。请指定其发布者说明的 CRS：设置 DEM_CRS（高级参数），或使用“图层属性 &gt; 源”，或“栅格 &gt; 投影 &gt; 指定投影”。</translation>
    </message>
    <message>
      <source>{name} has no CRS. Its coordinates are taken as metres, with north up.</source>
      <translation>{name} 没有 CRS。其坐标按以米为单位、上方为北处理。</translation>
    </message>
    <message>
      <source>{name} has no CRS. It is taken to be in that of the other data, {crs}.</source>
      <translation>{name} 没有 CRS。按与其他数据的 CRS（{crs}）相同处理。</translation>
    </message>
    <message>
      <source>Z_UNIT must be one of {choices}.</source>
      <translation>Z_UNIT 必须是 {choices} 之一。</translation>
    </message>
    <message>
      <source>as set in Z_UNIT</source>
      <translation>按 Z_UNIT 的设置</translation>
    </message>
    <message>
      <source>as the file says</source>
      <translation>按文件的声明</translation>
    </message>
    <message>
      <source>assumed from its CRS; set Z_UNIT if that is wrong</source>
      <translation>由其 CRS 推定；如有误请设置 Z_UNIT</translation>
    </message>
    <message>
      <source>DEM heights are in metres ({why}).</source>
      <translation>DEM 高程的单位为米（{why}）。</translation>
    </message>
    <message>
      <source>DEM heights are in feet ({why}).</source>
      <translation>DEM 高程的单位为英尺（{why}）。</translation>
    </message>
    <message>
      <source>GEOLOGY has no column that this algorithm reads. Name its columns as the inputs: {names}.</source>
      <translation>GEOLOGY 没有此算法可读取的字段。请按输入的名称命名其字段：{names}。</translation>
    </message>
    <message>
      <source>{problem} in GEOLOGY</source>
      <translation>GEOLOGY 中：{problem}</translation>
    </message>
    <message>
      <source>As the column names say</source>
      <translation>按列名判断</translation>
    </message>
    <message>
      <source>Dip direction, dip</source>
      <translation>倾向、倾角</translation>
    </message>
    <message>
      <source>Dip, dip direction</source>
      <translation>倾角、倾向</translation>
    </message>
    <message>
      <source>Strike, dip (right-hand rule: dipping to the right)</source>
      <translation>走向、倾角（右手法则：向右倾）</translation>
    </message>
    <message>
      <source>Strike, dip (dipping to the left)</source>
      <translation>走向、倾角（向左倾）</translation>
    </message>
    <message>
      <source>{name} must be one of {choices}.</source>
      <translation>{name} 必须是 {choices} 之一。</translation>
    </message>
    <message>
      <source>{name} has no rows.</source>
      <translation>{name} 没有数据行。</translation>
    </message>
    <message>
      <source>the dip is empty</source>
      <translation>倾角为空</translation>
    </message>
    <message>
      <source>the strike or dip direction is empty</source>
      <translation>走向或倾向为空</translation>
    </message>
    <message>
      <source>the strike needs a dip letter</source>
      <translation>走向需要附带倾向字母</translation>
    </message>
    <message>
      <source>the dip letter points along the strike</source>
      <translation>倾向字母与走向平行</translation>
    </message>
    <message>
      <source>the dip direction is not across the strike</source>
      <translation>倾向与走向不垂直</translation>
    </message>
    <message>
      <source>{name} has no usable orientation.</source>
      <translation>{name} 没有可用的产状。</translation>
    </message>
    <message>
      <source>{name}: no strike is over 180°. If they do not follow the right-hand rule, add dip letters.</source>
      <translation>{name}：没有大于 180° 的走向。若它们不遵循右手法则，请添加倾向字母。</translation>
    </message>
    <message>
      <source>row {row}: {problem}</source>
      <translation>第 {row} 行：{problem}</translation>
    </message>
    <message>
      <source>{name}: {count} of {total} rows left out ({rows}).</source>
      <translation>{name}：{total} 行中略过了 {count} 行（{rows}）。</translation>
    </message>
    <message>
      <source>{name} needs a column called dip, and one called dip_dir or strike. It has: {names}.</source>
      <translation>{name} 需要名为 dip 的列，以及名为 dip_dir 或 strike 的列。现有的列：{names}。</translation>
    </message>
    <message>
      <source>{name}: the column {column} could be the strike or the dip direction. Set {parameter} (advanced parameters) to say which, or rename it to strike or dip_dir.</source>
      <translation>{name}：列 {column} 既可能是走向，也可能是倾向。请设置 {parameter}（高级参数）加以指明，或将其重命名为 strike 或 dip_dir。</translation>
    </message>
    <message>
      <source>{name} has the column {column}, but {parameter} says otherwise. Change one of them.</source>
      <translation>{name} 含有列 {column}，但与 {parameter} 的设置不符。请修改其中之一。</translation>
    </message>
    <message>
      <source>{name}: the columns {names} could each be {role}. Rename all but one.</source>
      <translation>{name}：列 {names} 都可能是 {role}。请只保留一个，重命名其余的列。</translation>
    </message>
    <message>
      <source>{name} has no header that names its columns. Call them dip, and dip_dir or strike.</source>
      <translation>{name} 没有给出列名的表头。请将各列命名为 dip，以及 dip_dir 或 strike。</translation>
    </message>
    <message>
      <source>Its last line of text is {line}.</source>
      <translation>其最后一行文本为 {line}。</translation>
    </message>
    <message>
      <source>{name} has no header that says whether it holds strikes or dip directions. Set {parameter} (advanced parameters) to how it is recorded, or add a header such as dip_dir and dip.</source>
      <translation>{name} 没有表头说明其记录的是走向还是倾向。请将 {parameter}（高级参数）设为其记录方式，或添加 dip_dir 和 dip 之类的表头。</translation>
    </message>
    <message>
      <source>the dip letter {value} is not a compass point</source>
      <translation>倾向字母 {value} 不是罗盘方位</translation>
    </message>
    <message>
      <source>{name}: {count} dips are over 90° and no direction is, so the two columns look swapped. Check the header and {parameter}.</source>
      <translation>{name}：有 {count} 个倾角大于 90°，而方位角均不大于 90°，两列似乎颠倒了。请检查表头和 {parameter}。</translation>
    </message>
    <message>
      <source>{name}: {count} planes from {total} rows, with the columns {used}.</source>
      <translation>{name}：由 {total} 行得到 {count} 个平面，所用的列为 {used}。</translation>
    </message>
    <message>
      <source>{count} dip to the left of their strike.</source>
      <translation>{count} 个倾向其走向的左侧。</translation>
    </message>
    <message>
      <source>{count} follow the right-hand rule.</source>
      <translation>{count} 个遵循右手法则。</translation>
    </message>
    <message>
      <source>ROAD_ID: the road has no field {name}. Its fields are: {fields}.</source>
      <translation>ROAD_ID：道路没有字段 {name}。现有字段：{fields}。</translation>
    </message>
    <message>
      <source>ROAD has more than {limit} vertices. Simplify it, or select a part of it.</source>
      <translation>ROAD 的顶点超过 {limit} 个。请简化它，或选择其中一部分。</translation>
    </message>
    <message>
      <source>ROAD has no usable line. Give a layer of centrelines, and check its CRS and selection.</source>
      <translation>ROAD 没有可用的线。请给出道路中线图层，并检查其 CRS 和所选要素。</translation>
    </message>
    <message>
      <source>ROAD: {length:.2f} km. Roads: {roads}. Unbroken stretches: {routes}.</source>
      <translation>ROAD：{length:.2f} km。道路：{roads} 条。连续区段：{routes} 个。</translation>
    </message>
    <message>
      <source>Features of ROAD that were left out, as they have no line or do not fit the layer's CRS: {count}.</source>
      <translation>ROAD 中因没有线或与图层的 CRS 不符而被略过的要素：{count} 个。</translation>
    </message>
    <message>
      <source>{name} is larger than {limit} MB. Keep only the rows of the study area.</source>
      <translation>{name} 大于 {limit} MB。请只保留研究区内的行。</translation>
    </message>
    <message>
      <source>{name} could not be read as a table: {why}</source>
      <translation>无法将 {name} 作为表格读取：{why}</translation>
    </message>
    <message>
      <source>it has {cells} cells for {columns} columns</source>
      <translation>该行有 {cells} 个单元格，而表格有 {columns} 列</translation>
    </message>
    <message>
      <source>{name} is not a number: {value}</source>
      <translation>{name} 不是数值：{value}</translation>
    </message>
    <message>
      <source>{name} {value} could be {one} or {other}: write it without that separator</source>
      <translation>{name} {value} 可能是 {one}，也可能是 {other}：请去掉该分隔符</translation>
    </message>
    <message>
      <source>{name}: {value} is no value. Give {allowed}, or leave the parameter out.</source>
      <translation>{name}：{value} 不是有效的值。请给出 {allowed}，或不设置该参数。</translation>
    </message>
    <message>
      <source>{name} must be a whole number from {low} to {high}, not {value}.</source>
      <translation>{name} 必须是 {low} 至 {high} 之间的整数，而不是 {value}。</translation>
    </message>
    <message>
      <source>{name} must be a number from {low} to {high}, not {value}.</source>
      <translation>{name} 必须是 {low} 至 {high} 之间的数，而不是 {value}。</translation>
    </message>
    <message>
      <source>{name} {value} looks like kPa: give it in MPa ({allowed})</source>
      <translation>{name} {value} 的单位似乎是 kPa：请以 MPa 给出（{allowed}）</translation>
    </message>
    <message>
      <source>{name} {value} is out of range ({allowed})</source>
      <translation>{name} {value} 超出范围（{allowed}）</translation>
    </message>
    <message>
      <source>{name} {value} is not {allowed}</source>
      <translation>{name} {value} 不是 {allowed}</translation>
    </message>
    <message>
      <source>too nearly straight to fix a plane: map it round a spur or a valley</source>
      <translation>过于接近直线，无法确定平面：请绕山嘴或沟谷勾绘</translation>
    </message>
    <message>
      <source>the points scatter too much about a plane: split the feature at folds, faults and steps</source>
      <translation>各点偏离平面过多：请在褶皱、断层和台阶处分割要素</translation>
    </message>
    <message>
      <source>every Z is 0, which stands for no heights: give a DEM</source>
      <translation>Z 值全为 0，表示没有高程：请给出 DEM</translation>
    </message>
    <message>
      <source>INPUT has no Z values. Give a DEM to take its heights from.</source>
      <translation>INPUT 没有 Z 值。请给出 DEM 以读取高程。</translation>
    </message>
    <message>
      <source>the feature has no Z values</source>
      <translation>要素没有 Z 值</translation>
    </message>
    <message>
      <source>every Z is the same: check that this is not a contour</source>
      <translation>Z 值全部相同：请确认这不是等高线</translation>
    </message>
    <message>
      <source>the plane is that of the hillside, which any line on it would give</source>
      <translation>所得平面即山坡坡面，坡面上的任何线都会得到此平面</translation>
    </message>
    <message>
      <source>{fitted} of {total} features fix a plane.</source>
      <translation>{total} 个要素中有 {fitted} 个可确定平面。</translation>
    </message>
    <message>
      <source>The column fit_note says why the others do not.</source>
      <translation>其余要素不能确定平面的原因见字段 fit_note。</translation>
    </message>
    <message>
      <source>The features' own Z values were taken as metres. Z_UNIT sets their unit.</source>
      <translation>要素自身的 Z 值按米处理。可用 Z_UNIT 设置其单位。</translation>
    </message>
    <message>
      <source>The features' own Z values were taken as feet. Z_UNIT sets their unit.</source>
      <translation>要素自身的 Z 值按英尺处理。可用 Z_UNIT 设置其单位。</translation>
    </message>
    <message>
      <source>a straight line between two points does not fix a plane</source>
      <translation>两点间的直线无法确定平面</translation>
    </message>
    <message>
      <source>one point does not fix a plane: join the points of a contact into a line</source>
      <translation>一个点无法确定平面：请将同一界线上的点连成线</translation>
    </message>
    <message>
      <source>three points fit any plane exactly, so the fit is not checked</source>
      <translation>三个点总能精确拟合出平面，因此拟合未经检验</translation>
    </message>
    <message>
      <source>loose fit: the plane could tilt by {tilt:.0f}°</source>
      <translation>拟合约束较弱：平面可能偏转 {tilt:.0f}°</translation>
    </message>
    <message>
      <source>points without a height were left out ({count})</source>
      <translation>已略过没有高程的点（{count} 个）</translation>
    </message>
    <message>
      <source>{share:.0%} of the cells are off the plane and were left out</source>
      <translation>{share:.0%} 的像元偏离平面，已略过</translation>
    </message>
    <message>
      <source>{name} has no column susc. Run 'Screen blocks and slopes' on it first, and give its output here.</source>
      <translation>{name} 没有字段 susc。请先对其运行“筛查危岩体与边坡”，再将输出用于此处。</translation>
    </message>
    <message>
      <source>Segments are ranked by the greatest probability of failure that reaches them. Where one is missing, the class stands in for it: high as 1, unknown as 0.5, moderate as 0.1 and low as 0.001.</source>
      <translation>路段按到达该处的最大破坏概率排序。缺少概率时以等级代替：高易发计为 1，未知计为 0.5，中易发计为 0.1，低易发计为 0.001。</translation>
    </message>
    <message>
      <source>Segments are ranked by the worst class that reaches them (high, unknown, moderate, low), then by the lowest factor against failure in that class, the number of features in it, and the volume.</source>
      <translation>路段先按到达该处的最不利等级（高易发、未知、中易发、低易发）排序，再依次按该等级中最小的整体稳定系数、该等级的要素数和体积排序。</translation>
    </message>
    <message>
      <source>{total} segments: high {high}, unknown {unknown}, moderate {moderate}, low {low}, nothing reaches {clear}, no DEM {no_dem}.</source>
      <translation>共 {total} 个路段：高易发 {high}，未知 {unknown}，中易发 {moderate}，低易发 {low}，无要素到达 {clear}，无 DEM {no_dem}。</translation>
    </message>
    <message>
      <source>{total} features: {yes} reach the road, {no} do not, {unknown} are undecided.</source>
      <translation>共 {total} 个要素：{yes} 个到达道路，{no} 个不到达，{unknown} 个未定。</translation>
    </message>
    <message>
      <source>Features that have no usable geometry, and so could threaten any segment, clear ones too: {count}.</source>
      <translation>没有可用几何图形，因而可能威胁任何路段（包括无要素到达的路段）的要素：{count} 个。</translation>
    </message>
    <message>
      <source>Features whose reach is undecided for gaps in the DEM, and that count as reaching: {count}.</source>
      <translation>因 DEM 空缺而到达情况未定、按到达计的要素：{count} 个。</translation>
    </message>
    <message>
      <source>Features that are off the DEM and far from the road, and mark no segment: {count}.</source>
      <translation>位于 DEM 之外且远离道路、未标记任何路段的要素：{count} 个。</translation>
    </message>
    <message>
      <source>Features that have no class, and count as unknown: {count}.</source>
      <translation>没有等级、按未知计的要素：{count} 个。</translation>
    </message>
    <message>
      <source>Segments that lack DEM under or close beside them: {count}.</source>
      <translation>下方或近旁缺少 DEM 的路段：{count} 个。</translation>
    </message>
    <message>
      <source>{name} has no features, so nothing in it reaches the road.</source>
      <translation>{name} 没有要素，因此其中没有要素到达道路。</translation>
    </message>
    <message>
      <source>ROAD is longer than {limit:g} km. Select a part of it, and check its CRS.</source>
      <translation>ROAD 长度超过 {limit:g} km。请选择其中一部分，并检查其 CRS。</translation>
    </message>
    <message>
      <source>The road would have more than {limit} segments. Raise SEGMENT_LENGTH, or select a part of ROAD.</source>
      <translation>路段数将超过 {limit}。请增大 SEGMENT_LENGTH，或选择 ROAD 的一部分。</translation>
    </message>
    <message>
      <source>No part of ROAD lies on the DEM. Check that they cover the same ground, and their CRSs.</source>
      <translation>ROAD 完全不在 DEM 范围内。请检查两者是否覆盖同一区域，以及各自的 CRS。</translation>
    </message>
    <message>
      <source>no DEM under {share:.0%} of it</source>
      <translation>其中 {share:.0%} 没有 DEM</translation>
    </message>
    <message>
      <source>the DEM lacks ground within {distance:g} m of it</source>
      <translation>其 {distance:g} m 范围内缺少 DEM 地面</translation>
    </message>
    <message>
      <source>features counted although their reach is undecided: {count:.0f}</source>
      <translation>到达情况未定但已计入的要素：{count:.0f} 个</translation>
    </message>
    <message>
      <source>features with no place on the map, which could be here: {count}</source>
      <translation>在地图上没有位置、可能位于此处的要素：{count} 个</translation>
    </message>
    <message>
      <source>the feature is off the DEM, or on nodata</source>
      <translation>要素位于 DEM 之外或无数据区</translation>
    </message>
    <message>
      <source>too far from the road to mark a segment</source>
      <translation>距道路太远，未标记路段</translation>
    </message>
    <message>
      <source>the DEM has a gap at it, on its way or under the road</source>
      <translation>DEM 在要素处、运动路径上或道路下有空缺</translation>
    </message>
    <message>
      <source>it may reach more of the road, across a gap in the DEM</source>
      <translation>可能越过 DEM 空缺到达更多路段</translation>
    </message>
    <message>
      <source>it has no class, and counts as unknown</source>
      <translation>没有等级，按未知计</translation>
    </message>
    <message>
      <source>no fall direction, so every direction was tried</source>
      <translation>没有坠落方向，因此尝试了所有方向</translation>
    </message>
    <message>
      <source>the hillside falls another way than the face: both were tried</source>
      <translation>山坡的下坡方向与坡向不同：两个方向均已尝试</translation>
    </message>
    <message>
      <source>it reaches other roads too</source>
      <translation>还会到达其他道路</translation>
    </message>
    <message>
      <source>CHART must be a file that ends in .png, .svg or .pdf.</source>
      <translation>CHART 必须是以 .png、.svg 或 .pdf 结尾的文件。</translation>
    </message>
    <message>
      <source>CHART: the folder {folder} does not exist.</source>
      <translation>CHART：文件夹 {folder} 不存在。</translation>
    </message>
    <message>
      <source>CHART needs the Python package matplotlib. Install it, or leave CHART out.</source>
      <translation>CHART 需要 Python 包 matplotlib。请安装它，或不输出 CHART。</translation>
    </message>
    <message>
      <source>Cavities grown from zero. Scenario: {scenario}</source>
      <translation>岩腔从零开始扩展。工况：{scenario}</translation>
    </message>
    <message>
      <source>Lowest factor of safety</source>
      <translation>最小稳定系数</translation>
    </message>
    <message>
      <source>Retreat ratio: cavity depth over block size</source>
      <translation>后退比：岩腔深度与危岩体尺寸之比</translation>
    </message>
    <message>
      <source>Blocks no longer low (%)</source>
      <translation>不再为低易发的危岩体 (%)</translation>
    </message>
    <message>
      <source>No block could be computed</source>
      <translation>没有可计算的危岩体</translation>
    </message>
    <message>
      <source>Base tension or crushing: moderate below 1</source>
      <translation>基座拉裂或压碎：小于 1 为中易发</translation>
    </message>
    <message>
      <source>Sliding or toppling: high below 1</source>
      <translation>滑动或倾倒：小于 1 为高易发</translation>
    </message>
    <message>
      <source>{shown} of {total} blocks</source>
      <translation>{total} 个危岩体中的 {shown} 个</translation>
    </message>
    <message>
      <source>least {ratio:.2f}</source>
      <translation>最小值 {ratio:.2f}</translation>
    </message>
    <message>
      <source>median {ratio:.2f}</source>
      <translation>中位数 {ratio:.2f}</translation>
    </message>
    <message>
      <source>mean {ratio:.2f}</source>
      <translation>平均值 {ratio:.2f}</translation>
    </message>
    <message>
      <source>greatest {ratio:.2f}</source>
      <translation>最大值 {ratio:.2f}</translation>
    </message>
    <message>
      <source>Critical ratio</source>
      <translation>临界后退比</translation>
    </message>
    <message>
      <source>turns {name} in a step: its factor jumps past 1</source>
      <translation>突变为 {name}：其稳定系数跳跃越过 1</translation>
    </message>
    <message>
      <source>taken as high when no base is left: it neither slides nor topples before</source>
      <translation>基座完全消失时按高易发计：此前既不滑动也不倾倒</translation>
    </message>
    <message>
      <source>retreat_mm is 0, so the class does not change</source>
      <translation>retreat_mm 为 0，因此等级不变</translation>
    </message>
    <message>
      <source>Scenario of the forecast: {scenario}.</source>
      <translation>预测工况：{scenario}。</translation>
    </message>
    <message>
      <source>After {years:g} years: {counts}.</source>
      <translation>{years:g} 年后：{counts}。</translation>
    </message>
    <message>
      <source>No block could be computed, so the site has no critical retreat ratio.</source>
      <translation>没有可计算的危岩体，因此该场地没有临界后退比。</translation>
    </message>
    <message>
      <source>Critical retreat ratio of {count} blocks, with cavities grown from zero: least {min:.3f}, median {median:.3f}, mean {mean:.3f}, greatest {max:.3f}.</source>
      <translation>岩腔从零开始扩展时，{count} 个危岩体的临界后退比：最小值 {min:.3f}，中位数 {median:.3f}，平均值 {mean:.3f}，最大值 {max:.3f}。</translation>
    </message>
    <message>
      <source>{count} of them are moderate or high with no cavity at all, and count as 0.</source>
      <translation>其中 {count} 个在完全没有岩腔时已是中易发或高易发，按 0 计。</translation>
    </message>
    <message>
      <source>The coordinates of DEM do not fit its CRS. Assign the right one with DEM_CRS.</source>
      <translation>DEM 的坐标与其 CRS 不符。请用 DEM_CRS 指定正确的 CRS。</translation>
    </message>
    <message>
      <source>JOINTS has more than {limit} readings. Give those of one structural domain, or each set's mean.</source>
      <translation>JOINTS 的测量值超过 {limit} 个。请只给出一个构造分区的测量值，或各组的平均值。</translation>
    </message>
    <message>
      <source>DEM has no three by three cells with heights, so no slope can be computed.</source>
      <translation>DEM 中没有均带高程的 3 × 3 像元，因此无法计算坡度。</translation>
    </message>
    <message>
      <source>With a friction angle of {friction:g}°, of {cells} cells with a slope ({missing} have none):</source>
      <translation>摩擦角为 {friction:g}° 时，在 {cells} 个有坡度的像元中（另有 {missing} 个没有坡度）：</translation>
    </message>
    <message>
      <source>One reading or pair is enough to mark a cell. The means of the sets give a sharper map.</source>
      <translation>一个或一对测量值即足以标记像元。使用各组的平均值可得到更清晰的图。</translation>
    </message>
    <message>
      <source>The DEM's cells are {size:.0f} m wide. Rock faces are steeper than it shows, and may go unmarked.</source>
      <translation>DEM 的像元宽 {size:.0f} m。岩壁比它所显示的更陡，可能未被标出。</translation>
    </message>
    <message>
      <source>no input of this feature has a spread</source>
      <translation>此要素的输入均没有离散性</translation>
    </message>
    <message>
      <source>{samples} Sobol samples a feature, seed {seed}, correlation {correlation:g}. Scenario: {scenario}. The probabilities hold if that scenario occurs; they are not per year.</source>
      <translation>每个要素 {samples} 个 Sobol 样本，随机种子 {seed}，相关系数 {correlation:g}。工况：{scenario}。概率以该工况发生为条件，并非年概率。</translation>
    </message>
    <message>
      <source>Probability of failure: 50% or more on {likely} features, less on {possible}, no failed sample on {none} (below {bound:.2%} at 95% confidence), unknown on {unknown}.</source>
      <translation>破坏概率：{likely} 个要素不低于 50%，{possible} 个低于 50%，{none} 个没有样本破坏（置信度 95% 时低于 {bound:.2%}），{unknown} 个未知。</translation>
    </message>
    <message>
      <source>{count} features have impossible samples, which count as failures: see pf_invalid.</source>
      <translation>{count} 个要素含有不可能的样本，这些样本计为破坏：见 pf_invalid。</translation>
    </message>
    <message>
      <source>The column {column} may be {name}, cut short by a shapefile. Set {parameter} to that column if it is, or else to 0.</source>
      <translation>字段 {column} 可能是被 Shapefile 截短的 {name}。若是，请将 {parameter} 设为该字段，否则设为 0。</translation>
    </message>
    <message>
      <source>No spread is given, so there is nothing to sample. Give a standard deviation above 0 for an input that these features use: as a parameter such as {parameter}, or as one of the columns {names}.</source>
      <translation>未给出离散性，因此无从抽样。请为这些要素用到的某个输入给出大于 0 的标准差：可用 {parameter} 等参数，或字段 {names} 之一。</translation>
    </message>
    <message>
      <source>{share:.1%} of the {name} samples are impossible or have no factor, and count as failures</source>
      <translation>{name} 的样本中有 {share:.1%} 不可能或没有稳定系数，计为破坏</translation>
    </message>
    <message>
      <source>no input of {name} has a spread, so its probability is only 0 or 1</source>
      <translation>{name} 的输入均没有离散性，因此其概率只能是 0 或 1</translation>
    </message>
    <message>
      <source>{name} has no probability, and may be the likeliest</source>
      <translation>{name} 没有概率，但可能是最可能的机制</translation>
    </message>
    <message>
      <source>the level base was tilted in every direction</source>
      <translation>水平基底按向各个方向倾斜抽样</translation>
    </message>
    <message>
      <source>{name}_sd not used: the section comes from the rasters</source>
      <translation>未使用 {name}_sd：剖面取自栅格</translation>
    </message>
    <message>
      <source>{name}_sd not used: there is no {name}</source>
      <translation>未使用 {name}_sd：没有 {name}</translation>
    </message>
    <message>
      <source>{name} is too near its limit for its spread: normal samples were cut off at the limit</source>
      <translation>相对于其离散性，{name} 过于接近界限：正态样本已在界限处截断</translation>
    </message>
    <message>
      <source>{name} is too near its limit for its spread, which was narrowed to {sd:.3g}</source>
      <translation>相对于其离散性，{name} 过于接近界限，标准差已缩小为 {sd:.3g}</translation>
    </message>
    <message>
      <source>described as soil or fill, so its rock inputs were not used</source>
      <translation>被描述为土或填土，因此未使用其岩石输入</translation>
    </message>
    <message>
      <source>{name} not run, for lack of {inputs}</source>
      <translation>缺少 {inputs}，未运行 {name}</translation>
    </message>
    <message>
      <source>described as soil or fill, but only rock mechanisms were chosen</source>
      <translation>被描述为土或填土，但只选择了岩石的破坏机制</translation>
    </message>
    <message>
      <source>{inputs} for {name}</source>
      <translation>{name} 所需的 {inputs}</translation>
    </message>
    <message>
      <source>no mechanism fits. Missing: {missing}</source>
      <translation>没有适用的破坏机制。缺少：{missing}</translation>
    </message>
    <message>
      <source>Worst of dry, wet and earthquake</source>
      <translation>无水、充水和地震中的最不利者</translation>
    </message>
    <message>
      <source>Dry</source>
      <translation>无水</translation>
    </message>
    <message>
      <source>Wet</source>
      <translation>充水</translation>
    </message>
    <message>
      <source>Earthquake</source>
      <translation>地震</translation>
    </message>
    <message>
      <source>SCENARIO must be 0 (worst), 1 (dry), 2 (wet) or 3 (eq).</source>
      <translation>SCENARIO 必须是 0（worst，最不利）、1（dry，无水）、2（wet，充水）或 3（eq，地震）。</translation>
    </message>
    <message>
      <source>the weakest of the geological units that it crosses was used</source>
      <translation>采用了其穿过的地质单元中最弱的一个</translation>
    </message>
    <message>
      <source>{name} no longer applies: its earlier class, {was}, was removed</source>
      <translation>{name} 不再适用：已删除其原有等级 {was}</translation>
    </message>
    <message>
      <source>{total} features: {counts}.</source>
      <translation>共 {total} 个要素：{counts}。</translation>
    </message>
    <message>
      <source>Unknown does not mean safe. The column fos_note says why each could not be computed.</source>
      <translation>未知不等于安全。各要素无法计算的原因见字段 fos_note。</translation>
    </message>
    <message>
      <source>used the whole slope: {height:.1f} m high, facing {azimuth:.0f}°</source>
      <translation>采用了整个边坡：高 {height:.1f} m，坡向 {azimuth:.0f}°</translation>
    </message>
    <message>
      <source>ROAD is longer than {limit:.0f} km. Check its CRS, or run it in parts.</source>
      <translation>ROAD 长度超过 {limit:.0f} km。请检查其 CRS，或分段运行。</translation>
    </message>
    <message>
      <source>SPACING gives {count:.0f} stations, and the limit is {limit}. Widen it, or run ROAD in parts.</source>
      <translation>按此 SPACING 将有 {count:.0f} 个测站，而上限为 {limit}。请加大间距，或将 ROAD 分段运行。</translation>
    </message>
    <message>
      <source>ROAD lies outside the DEM. Check the CRS of both.</source>
      <translation>ROAD 位于 DEM 之外。请检查两者的 CRS。</translation>
    </message>
    <message>
      <source>DISTANCE spans more than {limit} cells of the DEM. Shorten it, or use a coarser DEM.</source>
      <translation>DISTANCE 跨越的 DEM 像元超过 {limit} 个。请缩短它，或使用较粗的 DEM。</translation>
    </message>
    <message>
      <source>Stations: {stations}. Sections above the road: {above}. Below it: {below}.</source>
      <translation>测站：{stations} 个。上边坡剖面：{above} 条。下边坡剖面：{below} 条。</translation>
    </message>
    <message>
      <source>Slopes lower than {height:g} m or gentler than {angle:g}° were left out.</source>
      <translation>低于 {height:g} m 或缓于 {angle:g}° 的边坡已略过。</translation>
    </message>
    <message>
      <source>The road has no DEM at {count} stations, so their slopes are unknown, not absent: {where}.</source>
      <translation>道路在 {count} 个测站处没有 DEM，因此这些位置的边坡是未知，而非不存在：{where}。</translation>
    </message>
    <message>
      <source>The DEM lacks ground within DISTANCE of {count} stations, where slopes may be missed: {where}.</source>
      <translation>有 {count} 个测站在 DISTANCE 范围内缺少 DEM 地面，可能漏掉边坡：{where}。</translation>
    </message>
    <message>
      <source>Sections with no height, as the DEM does not show the whole slope: {count}. See sec_note.</source>
      <translation>因 DEM 未覆盖整个边坡而没有高度的剖面：{count} 条。见 sec_note。</translation>
    </message>
    <message>
      <source>The DEM's cells are {cell:.0f} m wide: cuts and fills will be missed, and faces look too gentle.</source>
      <translation>DEM 的像元宽 {cell:.0f} m：挖方和填方边坡会被漏掉，坡面也会显得过缓。</translation>
    </message>
    <message>
      <source>road {road}, {start:.0f} to {end:.0f} m</source>
      <translation>道路 {road}，{start:.0f} 至 {end:.0f} m</translation>
    </message>
    <message>
      <source>and {count} more stretches</source>
      <translation>另有 {count} 个区段</translation>
    </message>
    <message>
      <source>height unknown: the slope runs into nodata or off the DEM</source>
      <translation>高度未知：边坡延伸到无数据区或 DEM 之外</translation>
    </message>
    <message>
      <source>height unknown: the slope is longer than {length:.0f} m or higher than {height:.0f} m</source>
      <translation>高度未知：边坡长度超过 {length:.0f} m 或高度超过 {height:.0f} m</translation>
    </message>
    <message>
      <source>measured across a gap in the DEM</source>
      <translation>量测时跨越了 DEM 的空缺</translation>
    </message>
    <message>
      <source>ends at another stretch of road</source>
      <translation>止于另一段道路</translation>
    </message>
    <message>
      <source>beyond the end of the road</source>
      <translation>位于道路端点之外</translation>
    </message>
    <message>
      <source>overall slope, with a steeper face in it</source>
      <translation>整体边坡，其中含有更陡的坡面</translation>
    </message>
    <message>
      <source>the ground behind the crest slopes at {raw:.0f}°, taken as {used:.0f}°</source>
      <translation>坡顶后方地面的坡度为 {raw:.0f}°，按 {used:.0f}° 计</translation>
    </message>
    <message>
      <source>Name</source>
      <translation>名称</translation>
    </message>
    <message>
      <source>Your own name or number for the feature.</source>
      <translation>您为该要素取的名称或编号。</translation>
    </message>
    <message>
      <source>Remarks</source>
      <translation>备注</translation>
    </message>
    <message>
      <source>Free text. RockScreen does not read it.</source>
      <translation>任意文本。RockScreen 不会读取。</translation>
    </message>
    <message>
      <source>Weight, earthquake and margin</source>
      <translation>重度、地震与安全储备</translation>
    </message>
    <message>
      <source>GEOMETRY must be one of {choices}.</source>
      <translation>GEOMETRY 必须是 {choices} 之一。</translation>
    </message>
    <message>
      <source>Narrows what is run on a feature, such as rockfall,fissure. Use it to say that a feature is not a block.</source>
      <translation>限定对要素运行的机制，如 rockfall,fissure。可用它表明某要素不是危岩体。</translation>
    </message>
    <message>
      <source>all that apply</source>
      <translation>所有适用的机制</translation>
    </message>
    <message>
      <source>the weakest of several faces at this feature was used</source>
      <translation>采用了此要素处多个坡面中最不利的一个</translation>
    </message>
    <message>
      <source>Water model</source>
      <translation>水压力模型</translation>
    </message>
    <message>
      <source>blocked: no outflow at the toe. drained: uplift falls to zero at the toe. crack: water in the fissure only. dry: no water.</source>
      <translation>blocked：坡脚不出水。drained：扬压力在坡脚降为零。crack：仅裂隙中有水。dry：无水。</translation>
    </message>
    <message>
      <source>blocked: no outflow at the toe</source>
      <translation>blocked：坡脚不出水</translation>
    </message>
    <message>
      <source>drained: water leaves at the toe</source>
      <translation>drained：水从坡脚排出</translation>
    </message>
    <message>
      <source>crack: water in the fissure only</source>
      <translation>crack：仅裂隙中有水</translation>
    </message>
    <message>
      <source>dry: no water</source>
      <translation>dry：无水</translation>
    </message>
    <message>
      <source>Water in the fissure</source>
      <translation>裂隙充水比例</translation>
    </message>
    <message>
      <source>As a share of the fissure's depth.</source>
      <translation>水深与裂隙深度之比。</translation>
    </message>
    <message>
      <source>Mapped fissure</source>
      <translation>实测裂隙位置</translation>
    </message>
    <message>
      <source>Its horizontal distance behind the crest edge.</source>
      <translation>裂隙在坡肩后方的水平距离。</translation>
    </message>
    <message>
      <source>searched</source>
      <translation>通过搜索确定</translation>
    </message>
    <message>
      <source>Nearest fissure searched</source>
      <translation>裂隙搜索的最近距离</translation>
    </message>
    <message>
      <source>Behind the crest edge. Close to the edge a full fissure would push over any sliver of rock.</source>
      <translation>从坡肩向后量取。紧靠坡肩时，充满水的裂隙会推倒任何薄岩片。</translation>
    </message>
    <message>
      <source>half the height</source>
      <translation>高度的一半</translation>
    </message>
    <message>
      <source>Farthest fissure searched</source>
      <translation>裂隙搜索的最远距离</translation>
    </message>
    <message>
      <source>Behind the crest edge.</source>
      <translation>从坡肩向后量取。</translation>
    </message>
    <message>
      <source>ten times the height</source>
      <translation>高度的十倍</translation>
    </message>
    <message>
      <source>Water unit weight</source>
      <translation>水的重度</translation>
    </message>
    <message>
      <source>The default is that of the method's source.</source>
      <translation>默认值与该方法的原始文献一致。</translation>
    </message>
    <message>
      <source>Bedding slide factor</source>
      <translation>顺层滑动稳定系数</translation>
    </message>
    <message>
      <source>The lowest over the fissure's range, with its water.</source>
      <translation>裂隙位置范围内的最小值，计入裂隙水。</translation>
    </message>
    <message>
      <source>The same without water.</source>
      <translation>同上，但不计水。</translation>
    </message>
    <message>
      <source>Without water, with kh.</source>
      <translation>不计水，计入 kh。</translation>
    </message>
    <message>
      <source>Bedding slide class</source>
      <translation>顺层滑动等级</translation>
    </message>
    <message>
      <source>Critical fissure</source>
      <translation>最危险裂隙</translation>
    </message>
    <message>
      <source>Behind the crest edge, where the residual force is largest.</source>
      <translation>坡肩后方剩余下滑力最大处的距离。</translation>
    </message>
    <message>
      <source>Largest residual force</source>
      <translation>最大剩余下滑力</translation>
    </message>
    <message>
      <source>What support must add for the required factor.</source>
      <translation>为达到要求的安全系数，支护须提供的力。</translation>
    </message>
    <message>
      <source>Factor at the critical fissure</source>
      <translation>最危险裂隙处的稳定系数</translation>
    </message>
    <message>
      <source>Never below the lowest factor.</source>
      <translation>不会低于最小稳定系数。</translation>
    </message>
    <message>
      <source>Active rock pressure</source>
      <translation>主动岩石压力</translation>
    </message>
    <message>
      <source>The horizontal thrust at the critical fissure.</source>
      <translation>最危险裂隙对应的水平推力。</translation>
    </message>
    <message>
      <source>fissure: sliding on bedding</source>
      <translation>fissure：顺层滑动</translation>
    </message>
    <message>
      <source>Fissure: sliding on bedding</source>
      <translation>后缘裂隙：顺层滑动</translation>
    </message>
    <message>
      <source>Sliding on bedding that dips out of a face, in front of a vertical fissure that may hold water.</source>
      <translation>岩体沿倾向坡外的层面滑动，后缘为可能充水的竖直裂隙。</translation>
    </message>
    <message>
      <source>The fissure is searched for unless you have mapped it. The class follows the lowest factor: wet, dry or dry with an earthquake. The largest residual force says how much support is needed (Ren et al. 2026).</source>
      <translation>若未给出实测裂隙，则搜索其位置。等级取决于充水、无水、无水加地震三者中的最小稳定系数。最大剩余下滑力表示所需的支护力（Ren et al. 2026）。</translation>
    </message>
    <message>
      <source>Critical fissures</source>
      <translation>最危险裂隙</translation>
    </message>
    <message>
      <source>A line on the ground behind each crest, where the residual force is largest: look there first.</source>
      <translation>每个坡顶后方地面上剩余下滑力最大处的一条线：请先检查该处。</translation>
    </message>
    <message>
      <source>Fissure</source>
      <translation>后缘裂隙</translation>
    </message>
    <message>
      <source>A dip, or a polygon on a DEM, means sliding on bedding.</source>
      <translation>有倾角，或为 DEM 上的多边形，则计算顺层滑动。</translation>
    </message>
    <message>
      <source>Probability, bedding slide</source>
      <translation>顺层滑动概率</translation>
    </message>
    <message>
      <source>fissure not run: no attitude within the search distance</source>
      <translation>未运行 fissure：搜索距离内没有产状</translation>
    </message>
    <message>
      <source>the plane fitted to the outline is the face itself, not bedding: give dip</source>
      <translation>按轮廓拟合的平面是坡面本身而非层面：请给出 dip</translation>
    </message>
    <message>
      <source>these values describe no slope</source>
      <translation>这些值构不成边坡</translation>
    </message>
    <message>
      <source>crack_min is greater than crack_max</source>
      <translation>crack_min 大于 crack_max</translation>
    </message>
    <message>
      <source>crest_ang is as steep as the face</source>
      <translation>crest_ang 不缓于坡面</translation>
    </message>
    <message>
      <source>crack_x lies behind the line where the bedding comes out</source>
      <translation>crack_x 位于层面出露线之后</translation>
    </message>
    <message>
      <source>the bedding is steeper than the face as the DEM shows it, but the true face may be steeper still</source>
      <translation>层面比 DEM 所显示的坡面更陡，但实际坡面可能比层面还陡</translation>
    </message>
    <message>
      <source>cannot slide: the bedding dips into the slope</source>
      <translation>不会滑动：层面倾向坡内</translation>
    </message>
    <message>
      <source>cannot slide: the bedding is steeper than the face</source>
      <translation>不会滑动：层面比坡面更陡</translation>
    </message>
    <message>
      <source>nothing drives a static slide on level bedding</source>
      <translation>层面水平，静力下没有下滑力</translation>
    </message>
    <message>
      <source>lift-off: water leaves the base no friction</source>
      <translation>浮托脱开：水压力使基底失去摩擦力</translation>
    </message>
    <message>
      <source>the bedding comes out in front of crack_min, so no fissure was tried: lower crack_min</source>
      <translation>层面在 crack_min 之前出露，因此未试算任何裂隙：请减小 crack_min</translation>
    </message>
    <message>
      <source>bedding oblique to the face by {angle:.0f}°: apparent dip used</source>
      <translation>层面与坡面斜交 {angle:.0f}°：采用视倾角</translation>
    </message>
    <message>
      <source>Intact rock strength</source>
      <translation>完整岩石强度</translation>
    </message>
    <message>
      <source>Uniaxial compressive strength of the intact rock. In MPa, unlike the other strengths.</source>
      <translation>完整岩石的单轴抗压强度。与其他强度不同，其单位为 MPa。</translation>
    </message>
    <message>
      <source>Geological strength index</source>
      <translation>地质强度指标</translation>
    </message>
    <message>
      <source>From about 10 for crushed rock to 100 for intact rock.</source>
      <translation>从破碎岩体的约 10 到完整岩石的 100。</translation>
    </message>
    <message>
      <source>Hoek–Brown constant mi</source>
      <translation>Hoek–Brown 常数 mi</translation>
    </message>
    <message>
      <source>Of the intact rock: about 4 for claystone, up to 32 for granite.</source>
      <translation>完整岩石的值：黏土岩约为 4，花岗岩可达 32。</translation>
    </message>
    <message>
      <source>Disturbance factor</source>
      <translation>扰动系数</translation>
    </message>
    <message>
      <source>0 for undisturbed rock, 0.7 for careful and 1 for poor blasting.</source>
      <translation>未扰动岩体为 0，控制良好的爆破为 0.7，不良爆破为 1。</translation>
    </message>
    <message>
      <source>Rock mass factor</source>
      <translation>岩体稳定系数</translation>
    </message>
    <message>
      <source>Of the critical circle through the toe or the face.</source>
      <translation>通过坡脚或坡面的最危险圆弧的值。</translation>
    </message>
    <message>
      <source>The same with kh.</source>
      <translation>同上，但计入 kh。</translation>
    </message>
    <message>
      <source>Hoek–Brown mb</source>
      <translation>Hoek–Brown 参数 mb</translation>
    </message>
    <message>
      <source>Of the rock mass, from gsi, mi and disturb.</source>
      <translation>岩体参数，由 gsi、mi 和 disturb 求得。</translation>
    </message>
    <message>
      <source>Hoek–Brown s</source>
      <translation>Hoek–Brown 参数 s</translation>
    </message>
    <message>
      <source>Of the rock mass, from gsi and disturb.</source>
      <translation>岩体参数，由 gsi 和 disturb 求得。</translation>
    </message>
    <message>
      <source>Hoek–Brown a</source>
      <translation>Hoek–Brown 参数 a</translation>
    </message>
    <message>
      <source>Of the rock mass, from gsi.</source>
      <translation>岩体参数，由 gsi 求得。</translation>
    </message>
    <message>
      <source>Rock mass class</source>
      <translation>岩体易发性等级</translation>
    </message>
    <message>
      <source>hoekbrown: fractured rock mass</source>
      <translation>hoekbrown：碎裂岩体</translation>
    </message>
    <message>
      <source>Hoek–Brown: fractured rock slopes</source>
      <translation>Hoek–Brown：碎裂岩质边坡</translation>
    </message>
    <message>
      <source>Rotational failure through a dry, closely fractured rock mass with generalized Hoek–Brown strength.</source>
      <translation>无水、裂隙密集的岩体中的圆弧滑动，采用广义 Hoek–Brown 强度。</translation>
    </message>
    <message>
      <source>Use it where no single joint or bed controls the slope. The intact strength is in MPa. Water pressure is not included.</source>
      <translation>适用于不受单一节理或层面控制的边坡。完整岩石强度的单位为 MPa。不考虑水压力。</translation>
    </message>
    <message>
      <source>Slip surfaces</source>
      <translation>滑动面</translation>
    </message>
    <message>
      <source>The critical static slip surface of each slope, as a 3D line through its middle.</source>
      <translation>每个边坡在静力工况下的最危险滑动面，以通过其中部的三维线表示。</translation>
    </message>
    <message>
      <source>Rock mass</source>
      <translation>岩体</translation>
    </message>
    <message>
      <source>ucs, gsi and mi mean a fractured rock mass.</source>
      <translation>有 ucs、gsi 和 mi 则为碎裂岩体。</translation>
    </message>
    <message>
      <source>Probability, rock mass slide</source>
      <translation>岩体滑动概率</translation>
    </message>
    <message>
      <source>crest_ang is steeper than the face</source>
      <translation>crest_ang 比坡面更陡</translation>
    </message>
    <message>
      <source>ucs {ucs:g} MPa is exceptionally strong rock: check that it is not in kPa</source>
      <translation>ucs {ucs:g} MPa 属极高强度的岩石：请确认单位不是 kPa</translation>
    </message>
    <message>
      <source>the slope or its strength is outside the method's range</source>
      <translation>边坡或其强度超出该方法的适用范围</translation>
    </message>
    <message>
      <source>near-vertical face: Bishop's method blended in</source>
      <translation>坡面近直立：结合了 Bishop 法</translation>
    </message>
    <message>
      <source>steep face: the stress at an end of the circle was limited</source>
      <translation>坡面陡峭：圆弧端部的应力已作限制</translation>
    </message>
    <message>
      <source>the circle is as long as the search allows; a longer one is weaker</source>
      <translation>圆弧长度已达搜索上限，更长的圆弧更危险</translation>
    </message>
    <message>
      <source>the earthquake pulls a slab off the face</source>
      <translation>地震使岩板从坡面拉脱</translation>
    </message>
    <message>
      <source>Block length</source>
      <translation>危岩体长度</translation>
    </message>
    <message>
      <source>Along the front face.</source>
      <translation>沿前侧坡面量取。</translation>
    </message>
    <message>
      <source>from the outline</source>
      <translation>取自轮廓</translation>
    </message>
    <message>
      <source>Block width</source>
      <translation>危岩体宽度</translation>
    </message>
    <message>
      <source>From the front face into the slope.</source>
      <translation>从前侧坡面向坡内量取。</translation>
    </message>
    <message>
      <source>Free sides</source>
      <translation>临空面</translation>
    </message>
    <message>
      <source>Sides that stand in the open, such as front,right, as seen from the block looking out. A side with a cavity is always free.</source>
      <translation>临空的侧面，如 front,right，以站在危岩体上面向坡外为准。有岩腔的一侧总是临空面。</translation>
    </message>
    <message>
      <source>from the DEM, else the front</source>
      <translation>取自 DEM，否则为前侧</translation>
    </message>
    <message>
      <source>front</source>
      <translation>前侧</translation>
    </message>
    <message>
      <source>right</source>
      <translation>右侧</translation>
    </message>
    <message>
      <source>back</source>
      <translation>后侧</translation>
    </message>
    <message>
      <source>left</source>
      <translation>左侧</translation>
    </message>
    <message>
      <source>Cavity depth, front</source>
      <translation>前侧岩腔深度</translation>
    </message>
    <message>
      <source>How far the weak base is worn back under the front face. Enter 0 for no cavity: an empty cell means that the block was not surveyed, and makes it unknown.</source>
      <translation>前侧坡面下软弱基座后退的深度。无岩腔请填 0：留空表示该危岩体未经调查，其等级将为未知。</translation>
    </message>
    <message>
      <source>0 for no cavity</source>
      <translation>无岩腔请填 0</translation>
    </message>
    <message>
      <source>Cavity depth, left</source>
      <translation>左侧岩腔深度</translation>
    </message>
    <message>
      <source>Under the left side, as seen from the block looking out. Empty means none.</source>
      <translation>左侧下方的岩腔，以站在危岩体上面向坡外为准。留空表示没有。</translation>
    </message>
    <message>
      <source>Cavity depth, right</source>
      <translation>右侧岩腔深度</translation>
    </message>
    <message>
      <source>Under the right side, as seen from the block looking out. Empty means none.</source>
      <translation>右侧下方的岩腔，以站在危岩体上面向坡外为准。留空表示没有。</translation>
    </message>
    <message>
      <source>Cavity depth, back</source>
      <translation>后侧岩腔深度</translation>
    </message>
    <message>
      <source>Under the back of a free-standing pillar. Empty means none.</source>
      <translation>孤立岩柱后侧下方的岩腔。留空表示没有。</translation>
    </message>
    <message>
      <source>Bearing capacity</source>
      <translation>承载力</translation>
    </message>
    <message>
      <source>The pressure that crushes the weak base. The default is for one site's weathered mudstone.</source>
      <translation>使软弱基座压碎的压力。默认值取自一处场地的风化泥岩。</translation>
    </message>
    <message>
      <source>Base tensile strength</source>
      <translation>基座抗拉强度</translation>
    </message>
    <message>
      <source>The tension that parts the block from its base.</source>
      <translation>使危岩体与基座脱开的拉应力。</translation>
    </message>
    <message>
      <source>a ninth of sigma_c</source>
      <translation>sigma_c 的九分之一</translation>
    </message>
    <message>
      <source>Water in the joints</source>
      <translation>节理充水比例</translation>
    </message>
    <message>
      <source>The depth of water behind the confined sides in the wet scenario, as a share of the height.</source>
      <translation>充水工况下，非临空侧后方的水深与高度之比。</translation>
    </message>
    <message>
      <source>Base tension factor</source>
      <translation>基座抗拉稳定系数</translation>
    </message>
    <message>
      <source>Tensile strength over the greatest tension. Empty without tension.</source>
      <translation>抗拉强度与最大拉应力之比。没有拉应力时为空。</translation>
    </message>
    <message>
      <source>Base crushing factor</source>
      <translation>基座抗压稳定系数</translation>
    </message>
    <message>
      <source>Bearing capacity over the greatest pressure.</source>
      <translation>承载力与最大压应力之比。</translation>
    </message>
    <message>
      <source>Block sliding factor</source>
      <translation>危岩体抗滑稳定系数</translation>
    </message>
    <message>
      <source>Empty where nothing drives the block towards a free side.</source>
      <translation>没有力推动危岩体滑向临空面时为空。</translation>
    </message>
    <message>
      <source>Block toppling factor</source>
      <translation>危岩体抗倾覆稳定系数</translation>
    </message>
    <message>
      <source>The lowest over the free sides. Empty where nothing tips the block.</source>
      <translation>各临空面中的最小值。没有倾覆作用时为空。</translation>
    </message>
    <message>
      <source>Rockfall class</source>
      <translation>崩塌等级</translation>
    </message>
    <message>
      <source>high if the block slides or topples, moderate if its base is damaged, else low.</source>
      <translation>危岩体滑动或倾倒为 high，基座损伤为 moderate，否则为 low。</translation>
    </message>
    <message>
      <source>The worst of the three scenarios.</source>
      <translation>三种工况中最不利的。</translation>
    </message>
    <message>
      <source>Retreat ratio</source>
      <translation>后退比</translation>
    </message>
    <message>
      <source>The largest cavity depth over the block's size that way.</source>
      <translation>岩腔深度与危岩体同方向尺寸之比的最大值。</translation>
    </message>
    <message>
      <source>Block volume</source>
      <translation>危岩体体积</translation>
    </message>
    <message>
      <source>Length times width times height.</source>
      <translation>长 × 宽 × 高。</translation>
    </message>
    <message>
      <source>Weight of a block</source>
      <translation>危岩体的重量</translation>
    </message>
    <message>
      <source>The published table leaves out the overhang's weight. Choose it only to compare with that paper.</source>
      <translation>已发表的表格未计入悬空部分的重量。仅在与该论文对比时选用。</translation>
    </message>
    <message>
      <source>Whole block</source>
      <translation>整个危岩体</translation>
    </message>
    <message>
      <source>As in the published table</source>
      <translation>与已发表的表格一致</translation>
    </message>
    <message>
      <source>rockfall: block over a cavity</source>
      <translation>rockfall：岩腔上的危岩体</translation>
    </message>
    <message>
      <source>Rockfall: blocks over a cavity</source>
      <translation>崩塌：岩腔上的危岩体</translation>
    </message>
    <message>
      <source>Factors of safety of hard blocks whose weak, gently dipping base has been worn back into a cavity.</source>
      <translation>计算硬质危岩体的稳定系数，其缓倾的软弱基座已风化后退形成岩腔。</translation>
    </message>
    <message>
      <source>Give the outlines of the blocks' tops, a DEM and the depth of the front cavity. Size, height, face and free sides are measured, and the top is taken as bedding.</source>
      <translation>请给出危岩体顶面的轮廓、DEM 和前侧岩腔深度。尺寸、高度、坡面和临空面将自动量测，顶面视为层面。</translation>
    </message>
    <message>
      <source>A block is high if it slides or topples when dry, wet or shaken, and moderate if its base is crushed or pulled apart (Shi et al. 2023).</source>
      <translation>危岩体在无水、充水或地震工况下滑动或倾倒，则为高易发；基座被压碎或拉裂，则为中易发（Shi et al. 2023）。</translation>
    </message>
    <message>
      <source>Cavities (left and right as seen from the block, looking out)</source>
      <translation>岩腔（左右以站在危岩体上面向坡外为准）</translation>
    </message>
    <message>
      <source>Block</source>
      <translation>危岩体</translation>
    </message>
    <message>
      <source>A cavity column means rockfall.</source>
      <translation>有岩腔字段则计算崩塌。</translation>
    </message>
    <message>
      <source>Probability, block fall</source>
      <translation>危岩体崩落概率</translation>
    </message>
    <message>
      <source>No cavity depth is given. Add a column cav_front, or set CAV_FRONT to a number, a field or a formula; 0 means no cavity.</source>
      <translation>未给出岩腔深度。请添加字段 cav_front，或将 CAV_FRONT 设为数值、字段或公式；0 表示没有岩腔。</translation>
    </message>
    <message>
      <source>the cavity ({depth:.2f} m) is as deep as the block ({size:.2f} m): check both, or inspect it now</source>
      <translation>岩腔深度（{depth:.2f} m）已达到危岩体的尺寸（{size:.2f} m）：请核对两者，或立即现场检查</translation>
    </message>
    <message>
      <source>dip {dip:.0f}° is over the 30° that the method is meant for</source>
      <translation>倾角 {dip:.0f}° 超过该方法适用的 30°</translation>
    </message>
    <message>
      <source>the whole wall was taken as the block: give height if it is lower</source>
      <translation>整面岩壁被视为危岩体：若危岩体较低，请给出 height</translation>
    </message>
    <message>
      <source>weight as published, without the overhang</source>
      <translation>重量与已发表的一致，不含悬空部分</translation>
    </message>
    <message>
      <source>these values describe no block that can stand</source>
      <translation>这些值构不成能够立住的危岩体</translation>
    </message>
    <message>
      <source>the face carries on above the outline</source>
      <translation>坡面在轮廓上方继续延伸</translation>
    </message>
    <message>
      <source>several sides could be the front: check used_az</source>
      <translation>有多个侧面可能是前侧：请检查 used_az</translation>
    </message>
    <message>
      <source>only the front and sides with a cavity taken as free</source>
      <translation>仅将前侧和有岩腔的侧面视为临空面</translation>
    </message>
    <message>
      <source>outline</source>
      <translation>轮廓</translation>
    </message>
    <message>
      <source>the outline is far from rectangular (fills {fill:.0%} of its rectangle)</source>
      <translation>轮廓与矩形相差很大（占其外接矩形的 {fill:.0%}）</translation>
    </message>
    <message>
      <source>the largest of {parts} parts was used</source>
      <translation>采用了 {parts} 个部件中最大的一个</translation>
    </message>
    <message>
      <source>the outline is {skew:.0f}° askew to the face</source>
      <translation>轮廓与坡面斜交 {skew:.0f}°</translation>
    </message>
    <message>
      <source>the search did not converge</source>
      <translation>搜索未收敛</translation>
    </message>
    <message>
      <source>the search did not converge in one scenario</source>
      <translation>搜索在一种工况下未收敛</translation>
    </message>
    <message>
      <source>Undrained strength</source>
      <translation>不排水抗剪强度</translation>
    </message>
    <message>
      <source>Of the clay, at the level of the crest.</source>
      <translation>坡顶高程处黏土的值。</translation>
    </message>
    <message>
      <source>Strength gradient</source>
      <translation>强度梯度</translation>
    </message>
    <message>
      <source>The rise in undrained strength per metre below the crest.</source>
      <translation>坡顶以下每加深一米，不排水抗剪强度的增量。</translation>
    </message>
    <message>
      <source>Greatest slide width</source>
      <translation>最大滑体宽度</translation>
    </message>
    <message>
      <source>How wide a slide can be, along the face. Narrow slides are safer.</source>
      <translation>滑体沿坡面可能达到的宽度。滑体越窄越安全。</translation>
    </message>
    <message>
      <source>the width of a polygon, else plane strain</source>
      <translation>多边形的宽度，否则按平面应变</translation>
    </message>
    <message>
      <source>Depth to firm ground</source>
      <translation>硬层埋深</translation>
    </message>
    <message>
      <source>Below the toe. No slip surface passes under it.</source>
      <translation>从坡脚向下量取。滑动面不会低于此深度。</translation>
    </message>
    <message>
      <source>twice the height</source>
      <translation>高度的两倍</translation>
    </message>
    <message>
      <source>Undrained factor</source>
      <translation>不排水稳定系数</translation>
    </message>
    <message>
      <source>The lowest over toe, face and below-toe failure.</source>
      <translation>坡脚、坡面和坡底破坏中的最小值。</translation>
    </message>
    <message>
      <source>Undrained failure type</source>
      <translation>不排水破坏类型</translation>
    </message>
    <message>
      <source>toe, face or below-toe, in the static case.</source>
      <translation>静力工况下为 toe（坡脚）、face（坡面）或 below-toe（坡底）。</translation>
    </message>
    <message>
      <source>Stability number</source>
      <translation>稳定数</translation>
    </message>
    <message>
      <source>Factor × unit_wt / cu_grad; for uniform clay, factor × unit_wt × height / cu.</source>
      <translation>稳定系数 × unit_wt / cu_grad；均质黏土为稳定系数 × unit_wt × height / cu。</translation>
    </message>
    <message>
      <source>Undrained class</source>
      <translation>不排水等级</translation>
    </message>
    <message>
      <source>undrained: clay slope</source>
      <translation>undrained：黏土边坡</translation>
    </message>
    <message>
      <source>Undrained: clay slopes in 3D</source>
      <translation>不排水：三维黏土边坡</translation>
    </message>
    <message>
      <source>Short-term rotational failure of a clay slope of limited width, whose strength may rise with depth.</source>
      <translation>有限宽度黏土边坡的短期旋转滑动，其强度可随深度增加。</translation>
    </message>
    <message>
      <source>Toe, face and below-toe failures are searched, under a level crest (Shi et al. 2025). Without a width the slope is in plane strain. Long-term, drained stability is not checked.</source>
      <translation>在坡顶水平的条件下，搜索坡脚、坡面和坡底破坏（Shi et al. 2025）。未给出宽度时按平面应变计算。不验算长期排水稳定性。</translation>
    </message>
    <message>
      <source>Clay</source>
      <translation>黏土</translation>
    </message>
    <message>
      <source>cu means a clay slope.</source>
      <translation>有 cu 则为黏土边坡。</translation>
    </message>
    <message>
      <source>Probability, undrained slide</source>
      <translation>不排水滑动概率</translation>
    </message>
    <message>
      <source>the slide is taken as no wider than the outline</source>
      <translation>滑体宽度按不超过轮廓计</translation>
    </message>
    <message>
      <source>plane strain</source>
      <translation>平面应变</translation>
    </message>
    <message>
      <source>cu and cu_grad are both 0</source>
      <translation>cu 和 cu_grad 均为 0</translation>
    </message>
    <message>
      <source>the crest is taken as level, but rises at {angle:.0f}°: the true factor is lower</source>
      <translation>坡顶按水平计，但实际以 {angle:.0f}° 上升：真实的稳定系数更低</translation>
    </message>
    <message>
      <source>the slope is too flat or too narrow for the method</source>
      <translation>边坡过缓或过窄，该方法不适用</translation>
    </message>
    <message>
      <source>firm_depth bounds the slip surface</source>
      <translation>滑动面受 firm_depth 限制</translation>
    </message>
    <message>
      <source>the slip surface is on a limit of the search; a weaker one may lie beyond</source>
      <translation>滑动面位于搜索边界上，边界之外可能有更危险的滑动面</translation>
    </message>
    <message>
      <source>Fill friction angle</source>
      <translation>填土内摩擦角</translation>
    </message>
    <message>
      <source>Of the dump or fill that may slide.</source>
      <translation>可能滑动的排土或填土的值。</translation>
    </message>
    <message>
      <source>Fill cohesion</source>
      <translation>填土黏聚力</translation>
    </message>
    <message>
      <source>Wedge factor</source>
      <translation>楔体稳定系数</translation>
    </message>
    <message>
      <source>Quasi-3D for a polygon on a DEM, else that of one section.</source>
      <translation>DEM 上的多边形为准三维值，否则为单个剖面的值。</translation>
    </message>
    <message>
      <source>Wedge factor, weakest section</source>
      <translation>最弱剖面的楔体稳定系数</translation>
    </message>
    <message>
      <source>The lowest static factor of any strip.</source>
      <translation>各条带中最小的静力稳定系数。</translation>
    </message>
    <message>
      <source>Sliding volume</source>
      <translation>滑体体积</translation>
    </message>
    <message>
      <source>Of the critical wedges. Empty for a single section.</source>
      <translation>最危险楔体的体积。只有单个剖面时为空。</translation>
    </message>
    <message>
      <source>Wedge class</source>
      <translation>楔体等级</translation>
    </message>
    <message>
      <source>Strip</source>
      <translation>条带</translation>
    </message>
    <message>
      <source>Numbered from the left, looking out of the face.</source>
      <translation>面向坡外，从左侧开始编号。</translation>
    </message>
    <message>
      <source>Strip width</source>
      <translation>条带宽度</translation>
    </message>
    <message>
      <source>Empty for a single section.</source>
      <translation>只有单个剖面时为空。</translation>
    </message>
    <message>
      <source>Sliding force</source>
      <translation>下滑力</translation>
    </message>
    <message>
      <source>The sum of W·sin α over both wedges.</source>
      <translation>两个楔体的 W·sin α 之和。</translation>
    </message>
    <message>
      <source>Area of the wedges</source>
      <translation>楔体面积</translation>
    </message>
    <message>
      <source>In the section.</source>
      <translation>剖面内的面积。</translation>
    </message>
    <message>
      <source>Base length</source>
      <translation>底滑面长度</translation>
    </message>
    <message>
      <source>Horizontally, from the toe to the foot of the back scarp.</source>
      <translation>从坡脚到后壁底部的水平距离。</translation>
    </message>
    <message>
      <source>Back scarp angle</source>
      <translation>后壁倾角</translation>
    </message>
    <message>
      <source>From the horizontal.</source>
      <translation>从水平面量起。</translation>
    </message>
    <message>
      <source>Interface angle</source>
      <translation>分界面倾角</translation>
    </message>
    <message>
      <source>Between the wedges, from the horizontal, leaning to the toe.</source>
      <translation>两楔体之间的分界面，从水平面量起，向坡脚一侧倾斜。</translation>
    </message>
    <message>
      <source>Ground before filling</source>
      <translation>堆填前的地面</translation>
    </message>
    <message>
      <source>A raster of the foundation of a dump, in the DEM's height unit. It replaces dip and dip_dir.</source>
      <translation>排土场地基的栅格，高程单位与 DEM 相同。它取代 dip 和 dip_dir。</translation>
    </message>
    <message>
      <source>wedge: dump on a weak base</source>
      <translation>wedge：软弱基底上的排土场</translation>
    </message>
    <message>
      <source>Wedge: dumps on a weak base</source>
      <translation>楔体：软弱基底上的排土场</translation>
    </message>
    <message>
      <source>A dump or fill sliding on a weak foundation as an active and a passive wedge (Chen et al. 2024).</source>
      <translation>排土场或填方以主动楔体和被动楔体的形式沿软弱地基滑动（Chen et al. 2024）。</translation>
    </message>
    <message>
      <source>This is not the tetrahedral rock wedge between two joints. For that, map the kinematics.</source>
      <translation>这不是两组节理之间的四面体岩石楔形体。后者请用“运动学上可能的破坏”。</translation>
    </message>
    <message>
      <source>A polygon on a DEM is cut into strips along face_az, for a quasi-3D factor. Other features give one section. Give both strengths, which have no defaults here, and the base: its dip, or a raster.</source>
      <translation>DEM 上的多边形沿 face_az 切分为条带，以求准三维稳定系数。其他要素只取一个剖面。请给出填土和基底的强度（此处没有默认值），以及基底的倾角或栅格。</translation>
    </message>
    <message>
      <source>Strips</source>
      <translation>条带</translation>
    </message>
    <message>
      <source>The slip surface of each strip as a 3D line, with its factor, sliding force and wedge geometry.</source>
      <translation>每个条带的滑动面，以三维线表示，带有稳定系数、下滑力和楔体几何参数。</translation>
    </message>
    <message>
      <source>Dump or fill</source>
      <translation>排土场或填方</translation>
    </message>
    <message>
      <source>fill_c and fill_phi mean a dump.</source>
      <translation>有 fill_c 和 fill_phi 则为排土场。</translation>
    </message>
    <message>
      <source>Probability, wedge slide</source>
      <translation>楔体滑动概率</translation>
    </message>
    <message>
      <source>the ground is the DEM's, not that of height and face_angle</source>
      <translation>地面取自 DEM，而非 height 和 face_angle</translation>
    </message>
    <message>
      <source>BASE needs the DEM's ground: dip was used</source>
      <translation>BASE 需要 DEM 的地面：已改用 dip</translation>
    </message>
    <message>
      <source>only sliding towards {azimuth:.0f}° was tried: give face_az for another side</source>
      <translation>仅试算了朝 {azimuth:.0f}° 方向的滑动：其他方向请给出 face_az</translation>
    </message>
    <message>
      <source>no pair of wedges is in equilibrium without tension</source>
      <translation>没有一对楔体能在无拉力的条件下平衡</translation>
    </message>
    <message>
      <source>the DEM shows no fill above the base: check dip, BASE and face_az</source>
      <translation>DEM 显示基底之上没有填土：请检查 dip、BASE 和 face_az</translation>
    </message>
    <message>
      <source>the base is as steep as the face, which leaves no fill: check dip</source>
      <translation>基底不缓于坡面，因而没有填土：请检查 dip</translation>
    </message>
    <message>
      <source>{missing} of {total} sections could not be computed</source>
      <translation>{total} 个剖面中有 {missing} 个无法计算</translation>
    </message>
    <message>
      <source>the weakest strip fails on its own</source>
      <translation>最弱的条带会单独破坏</translation>
    </message>
    <message>
      <source>the fill is weaker than its base: a plane through the toe governs</source>
      <translation>填土弱于基底：由通过坡脚的平面控制</translation>
    </message>
    <message>
      <source>the fill slides as one block in front of an open crack</source>
      <translation>填土在张开的裂缝前方整体滑动</translation>
    </message>
    <message>
      <source>the wedges reach the end of the section</source>
      <translation>楔体已达到剖面的末端</translation>
    </message>
    <message>
      <source>Unknown: may be high</source>
      <translation>未知：可能为高易发</translation>
    </message>
    <message>
      <source>No DEM: not assessed</source>
      <translation>无 DEM：未评估</translation>
    </message>
    <message>
      <source>Nothing reaches it</source>
      <translation>无要素到达</translation>
    </message>
    <message>
      <source>Map of the ranked road</source>
      <translation>路段排序图</translation>
    </message>
    <message>
      <source>Map of the section</source>
      <translation>剖面位置图</translation>
    </message>
    <message>
      <source>N</source>
      <translation>北</translation>
    </message>
    <message>
      <source>Material moves in a straight line, under an energy line that falls from the feature at the reach angle. It stays in a cone about the direction of the face and that of the hillside, and a ridge above the line stops it.</source>
      <translation>物质沿直线运动，位于从要素起按到达角下降的能量线之下。它不超出绕坡向和山坡下坡方向的锥体，遇到高于能量线的山脊即停止。</translation>
    </message>
    <message>
      <source>A road on a failing slope, or close behind its crest, goes with it. The road's level is that of the DEM at its centreline.</source>
      <translation>位于失稳边坡上或紧靠其坡顶后方的道路，会随边坡一同破坏。道路高程取中线处的 DEM 高程。</translation>
    </message>
    <message>
      <source>High means a factor of safety below 1, and moderate one below the required factor. A block is high if it slides or topples, and moderate if only its base is damaged. The failure factor leaves that damage out.</source>
      <translation>高易发指稳定系数小于 1，中易发指小于要求的安全系数。危岩体滑动或倾倒为高易发，仅基座损伤为中易发。整体稳定系数不计这种损伤。</translation>
    </message>
    <message>
      <source>This is a screening, to decide where to inspect first. It is no design and no risk assessment: traffic, the frequency of failure and its consequences are not in it.</source>
      <translation>这是一项筛查，用于确定优先检查的位置。它不是设计，也不是风险评估：未考虑交通量、破坏的频率及其后果。</translation>
    </message>
    <message>
      <source>“Nothing reaches it” speaks only of the features that were screened. Unmapped blocks, slopes beyond the DEM or the search distance, and mechanisms whose inputs were not given are not covered.</source>
      <translation>“无要素到达”仅针对已筛查的要素。未填图的危岩体、DEM 或搜索距离之外的边坡，以及未给出输入的破坏机制，均不在其内。</translation>
    </message>
    <message>
      <source>The energy line is empirical. Large rock slides, debris flows and wet clay travel farther than it says, and gullies can lead material out of the cone.</source>
      <translation>能量线是经验方法。大型岩质滑坡、泥石流和湿黏土的运动距离比它给出的更远，冲沟也可能将物质引出锥体。</translation>
    </message>
    <message>
      <source>Forest, fences, nets, walls and bolts are left out, unless the DEM shows them as ground. Tunnels, galleries and bridges are taken as road on the ground.</source>
      <translation>未考虑森林、拦石栅、防护网、挡墙和锚杆，除非 DEM 将其显示为地面。隧道、棚洞和桥梁均按地面道路处理。</translation>
    </message>
    <message>
      <source>REPORT cannot be written to {path}. Give a file in a writable folder.</source>
      <translation>无法将 REPORT 写入 {path}。请指定可写文件夹中的文件。</translation>
    </message>
    <message>
      <source>Slope screening of a road corridor</source>
      <translation>道路沿线边坡筛查</translation>
    </message>
    <message>
      <source>Ranked segments</source>
      <translation>路段排序</translation>
    </message>
    <message>
      <source>Not assessed</source>
      <translation>未评估</translation>
    </message>
    <message>
      <source>The worst features</source>
      <translation>最不利的要素</translation>
    </message>
    <message>
      <source>Inputs</source>
      <translation>输入</translation>
    </message>
    <message>
      <source>Assumptions</source>
      <translation>假定</translation>
    </message>
    <message>
      <source>Limits</source>
      <translation>局限性</translation>
    </message>
    <message>
      <source>en</source>
      <translation>zh-Hans</translation>
    </message>
    <message>
      <source>{length} of road in {count} segments. Made with RockScreen on {date}.</source>
      <translation>道路长 {length}，共 {count} 个路段。由 RockScreen 于 {date} 生成。本报告的中文为机器翻译，未经人工审校。</translation>
    </message>
    <message>
      <source>The DEM's cells are {cell:.0f} m wide. It hides road cuts and small cliffs, and flattens the rest.</source>
      <translation>DEM 的像元宽 {cell:.0f} m。它显示不出路堑和小陡崖，并使其余边坡显得更缓。</translation>
    </message>
    <message>
      <source>It says where to inspect first; it does not say that a slope is safe.</source>
      <translation>本报告指出应优先检查的位置，并不表示某个边坡是安全的。</translation>
    </message>
    <message>
      <source>Inspect first</source>
      <translation>优先检查</translation>
    </message>
    <message>
      <source>Read with care</source>
      <translation>阅读时请注意</translation>
    </message>
    <message>
      <source>{road}, {stretch}: {grade}, rank {rank}. Governed by {name} ({way}).</source>
      <translation>{road}，{stretch}：{grade}，排名第 {rank}。控制要素为 {name}（{way}）。</translation>
    </message>
    <message>
      <source>Features that were screened with default strengths from another site ({values}): {count}. Their classes can change with this site's values.</source>
      <translation>采用其他场地的默认强度（{values}）筛查的要素：{count} 个。改用本场地的值后，其等级可能改变。</translation>
    </message>
    <message>
      <source>Where the analyst gave no other value, screening used these. {values}.</source>
      <translation>分析人员未另行给值时，筛查采用以下值。{values}。</translation>
    </message>
    <message>
      <source>Circles give the rank. Thin marks are the features that may reach the road, in their class's colour. The ground is white where there is no DEM, and on a large map far from the road.</source>
      <translation>圆圈内为排名。细线标记为可能到达道路的要素，颜色表示其等级。没有 DEM 之处，以及大范围地图上远离道路之处，地面显示为白色。</translation>
    </message>
    <message>
      <source>Only the worst {count} features are drawn.</source>
      <translation>仅绘出最不利的 {count} 个要素。</translation>
    </message>
    <message>
      <source>Map</source>
      <translation>地图</translation>
    </message>
    <message>
      <source>The band is each segment's state, and the bar its probability of failure. Numbers are ranks.</source>
      <translation>色带表示各路段的状态，柱高表示其破坏概率。数字为排名。</translation>
    </message>
    <message>
      <source>The band is each segment's state. The bar grows as its failure factor falls. Numbers are ranks.</source>
      <translation>色带表示各路段的状态。整体稳定系数越小，柱越高。数字为排名。</translation>
    </message>
    <message>
      <source>Roads that rank lower and are not drawn: {count}.</source>
      <translation>排名靠后而未绘出的道路：{count} 条。</translation>
    </message>
    <message>
      <source>Along the road</source>
      <translation>沿线分布</translation>
    </message>
    <message>
      <source>Rank {rank}: {name}, at {road}, {stretch}</source>
      <translation>排名第 {rank}：{name}，位于 {road}，{stretch}</translation>
    </message>
    <message>
      <source>failure factor {value}</source>
      <translation>整体稳定系数 {value}</translation>
    </message>
    <message>
      <source>probability {value}</source>
      <translation>概率 {value}</translation>
    </message>
    <message>
      <source>{value} m high</source>
      <translation>高 {value} m</translation>
    </message>
    <message>
      <source>face at {value}°</source>
      <translation>坡角 {value}°</translation>
    </message>
    <message>
      <source>{value} m³</source>
      <translation>{value} m³</translation>
    </message>
    <message>
      <source>energy line {value} m above the road</source>
      <translation>能量线高出道路 {value} m</translation>
    </message>
    <message>
      <source>{length} in {crs}</source>
      <translation>{length}，坐标系 {crs}</translation>
    </message>
    <message>
      <source>cells of {cell:.3g} m in {crs}</source>
      <translation>像元 {cell:.3g} m，坐标系 {crs}</translation>
    </message>
    <message>
      <source>heights converted from feet</source>
      <translation>高程已由英尺换算</translation>
    </message>
    <message>
      <source>high {high}, unknown {unknown}, moderate {moderate}, low {low}; {yes} of them reach the road</source>
      <translation>高易发 {high}，未知 {unknown}，中易发 {moderate}，低易发 {low}；其中 {yes} 个到达道路</translation>
    </message>
    <message>
      <source>Reach angle</source>
      <translation>到达角</translation>
    </message>
    <message>
      <source>Cone half-angle</source>
      <translation>锥体半角</translation>
    </message>
    <message>
      <source>Road width</source>
      <translation>道路宽度</translation>
    </message>
    <message>
      <source>Segment length</source>
      <translation>路段长度</translation>
    </message>
    <message>
      <source>Road that a section or point stands for</source>
      <translation>每个剖面或点代表的道路长度</translation>
    </message>
    <message>
      <source>Input</source>
      <translation>输入</translation>
    </message>
    <message>
      <source>Value</source>
      <translation>值</translation>
    </message>
    <message>
      <source>energy line, {angle:g}°</source>
      <translation>能量线，{angle:g}°</translation>
    </message>
    <message>
      <source>road</source>
      <translation>道路</translation>
    </message>
    <message>
      <source>Section from the feature to the road</source>
      <translation>从要素到道路的剖面</translation>
    </message>
    <message>
      <source>no DEM</source>
      <translation>无 DEM</translation>
    </message>
    <message>
      <source>Distance from the centreline, and height (m)</source>
      <translation>距中线的距离与高程 (m)</translation>
    </message>
    <message>
      <source>Probability</source>
      <translation>概率</translation>
    </message>
    <message>
      <source>Factor</source>
      <translation>稳定系数</translation>
    </message>
    <message>
      <source>carries the road</source>
      <translation>承载道路</translation>
    </message>
    <message>
      <source>runout</source>
      <translation>运动到达</translation>
    </message>
    <message>
      <source>ends at the road</source>
      <translation>紧邻道路</translation>
    </message>
    <message>
      <source>reach undecided</source>
      <translation>到达情况未定</translation>
    </message>
    <message>
      <source>unknown</source>
      <translation>未知</translation>
    </message>
    <message>
      <source>low</source>
      <translation>低易发</translation>
    </message>
    <message>
      <source>The first {shown} of {total} are listed. The output layers have them all.</source>
      <translation>共 {total} 项，仅列出前 {shown} 项。全部内容见输出图层。</translation>
    </message>
    <message>
      <source>Road {number}</source>
      <translation>道路 {number}</translation>
    </message>
    <message>
      <source>No screened feature is known to reach the road.</source>
      <translation>没有已知会到达道路的已筛查要素。</translation>
    </message>
    <message>
      <source>partly without DEM</source>
      <translation>部分没有 DEM</translation>
    </message>
    <message>
      <source>Volume (m³)</source>
      <translation>体积 (m³)</translation>
    </message>
    <message>
      <source>Features are counted as high/unknown/moderate/low.</source>
      <translation>要素数按高易发/未知/中易发/低易发列出。</translation>
    </message>
    <message>
      <source>* A class stood in for a missing probability.</source>
      <translation>* 以等级代替了缺失的概率。</translation>
    </message>
    <message>
      <source>Ranks that are skipped belong to segments without DEM.</source>
      <translation>跳过的排名属于没有 DEM 的路段。</translation>
    </message>
    <message>
      <source>Stretches that lack DEM under or close beside them</source>
      <translation>下方或近旁缺少 DEM 的区段</translation>
    </message>
    <message>
      <source>Features whose reach is undecided</source>
      <translation>到达情况未定的要素</translation>
    </message>
    <message>
      <source>Why</source>
      <translation>原因</translation>
    </message>
    <message>
      <source>Note</source>
      <translation>说明</translation>
    </message>
    <message>
      <source>May reach the road</source>
      <translation>可能到达道路</translation>
    </message>
    <message>
      <source>Noted when the features were screened</source>
      <translation>筛查要素时的说明</translation>
    </message>
    <message>
      <source>All features</source>
      <translation>全部要素</translation>
    </message>
  </context>
</TS>
