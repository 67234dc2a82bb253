<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
  <extra-provenance>Machine-translated by a language model, and not reviewed by a native speaker.</extra-provenance>
  <context>
    <name>RockScreen</name>
    <message>
      <source>Without QGIS the pack has no PDF and no project, and its survey layer has no form.</source>
      <translation>没有 QGIS 时，外业包不含 PDF 和工程文件，其调查图层也没有表单。</translation>
    </message>
    <message>
      <source>More than one column is called {names}. Rename or drop one.</source>
      <translation>有多个字段名为 {names}。请重命名或删除其中一个。</translation>
    </message>
    <message>
      <source>INPUT has no header that names its columns, and no rows of numbers.</source>
      <translation>INPUT 既没有写明列名的表头，也没有数值行。</translation>
    </message>
    <message>
      <source>There is no input called {names}.</source>
      <translation>没有名为 {names} 的输入。</translation>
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
      <source>{name} could not be read: {source}</source>
      <translation>无法读取 {name}：{source}</translation>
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
      <source>{name} must be a GeoDataFrame with a geometry column.</source>
      <translation>{name} 必须是带几何列的 GeoDataFrame。</translation>
    </message>
    <message>
      <source>Run OSGeo4W Setup from the Start menu, install or reinstall python3-{name}, and restart QGIS.</source>
      <translation>请从“开始”菜单运行 OSGeo4W Setup，安装或重装 python3-{name}，然后重启 QGIS。</translation>
    </message>
    <message>
      <source>Install the latest QGIS for macOS, which comes with it.</source>
      <translation>请安装最新的 macOS 版 QGIS，其中已包含该包。</translation>
    </message>
    <message>
      <source>Install the latest QGIS for macOS, or run this in Terminal and restart QGIS: {command}</source>
      <translation>请安装最新的 macOS 版 QGIS，或在终端运行以下命令并重启 QGIS：{command}</translation>
    </message>
    <message>
      <source>Install or reinstall python3-{name} with your system's package manager, and restart QGIS.</source>
      <translation>请用系统的包管理器安装或重装 python3-{name}，然后重启 QGIS。</translation>
    </message>
    <message>
      <source>Run this in a terminal, and start again: {command}</source>
      <translation>请在终端运行以下命令，然后重新启动：{command}</translation>
    </message>
    <message>
      <source>The Python package {name} is too old: it is {version}, and {needed} is needed.</source>
      <translation>Python 包 {name} 版本过旧：当前为 {version}，需要 {needed}。</translation>
    </message>
    <message>
      <source>The Python package {name} is not installed.</source>
      <translation>未安装 Python 包 {name}。</translation>
    </message>
    <message>
      <source>The Python package {name} is installed, but does not load ({why}).</source>
      <translation>Python 包 {name} 已安装，但无法加载（{why}）。</translation>
    </message>
    <message>
      <source>RockScreen cannot start. {why}</source>
      <translation>RockScreen 无法启动。{why}</translation>
    </message>
    <message>
      <source>Only blocks and slopes can be screened, and not all of them: no roads, runout or probability. {why}</source>
      <translation>只能筛查部分危岩体与边坡，不能处理道路、落石运动或概率。{why}</translation>
    </message>
    <message>
      <source>Probabilities and the scatter of joints cannot be computed. {why}</source>
      <translation>无法计算概率和节理的离散性。{why}</translation>
    </message>
    <message>
      <source>Layers of geological units cannot be read. {why}</source>
      <translation>无法读取地质单元图层。{why}</translation>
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
      <source>Joint readings (generated)</source>
      <translation>节理测量值（生成数据）</translation>
    </message>
    <message>
      <source>RockScreen example (generated site)</source>
      <translation>RockScreen 示例（生成的场地）</translation>
    </message>
    <message>
      <source>Guide</source>
      <translation>指南</translation>
    </message>
    <message>
      <source>Methods</source>
      <translation>方法</translation>
    </message>
    <message>
      <source>Look-up</source>
      <translation>查阅</translation>
    </message>
    <message>
      <source>RockScreen manual</source>
      <translation>RockScreen 手册</translation>
    </message>
    <message>
      <source>Back</source>
      <translation>后退</translation>
    </message>
    <message>
      <source>Find on this page</source>
      <translation>在本页查找</translation>
    </message>
    <message>
      <source>This page of the manual is missing: {path}</source>
      <translation>手册缺少此页：{path}</translation>
    </message>
    <message>
      <source>Why this class? Click on the map</source>
      <translation>为何是此等级？点击地图</translation>
    </message>
    <message>
      <source>Restore the styles of the selected layer</source>
      <translation>恢复所选图层的样式</translation>
    </message>
    <message>
      <source>Open the corridor model in the modeler</source>
      <translation>在模型构建器中打开道路沿线模型</translation>
    </message>
    <message>
      <source>Load the example</source>
      <translation>加载示例</translation>
    </message>
    <message>
      <source>Manual</source>
      <translation>手册</translation>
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
      <source>Why this class?</source>
      <translation>为何是此等级？</translation>
    </message>
    <message>
      <source>Click a screened feature, a site or a road segment on the map, or select one.</source>
      <translation>在地图上点击或选中一个已筛查的要素、待检查点或路段。</translation>
    </message>
    <message>
      <source>No result</source>
      <translation>没有结果</translation>
    </message>
    <message>
      <source>with your values: factor {factor}</source>
      <translation>按您的取值：稳定系数 {factor}</translation>
    </message>
    <message>
      <source>factor {factor}</source>
      <translation>稳定系数 {factor}</translation>
    </message>
    <message>
      <source>The one that governs</source>
      <translation>起控制作用的机制</translation>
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
      <source>Unit of the DEM's heights</source>
      <translation>DEM 的高程单位</translation>
    </message>
    <message>
      <source>Reset</source>
      <translation>重置</translation>
    </message>
    <message>
      <source>DEM</source>
      <translation>DEM</translation>
    </message>
    <message>
      <source>Work out</source>
      <translation>验算</translation>
    </message>
    <message>
      <source>Try other values. The layer is not changed.</source>
      <translation>可试用其他值，图层不会被更改。</translation>
    </message>
    <message>
      <source>Factors of safety by scenario</source>
      <translation>各工况的稳定系数</translation>
    </message>
    <message>
      <source>Inputs and their sources</source>
      <translation>输入及其来源</translation>
    </message>
    <message>
      <source>Dip and dip direction from traces or polygons</source>
      <translation>由迹线或多边形求倾角和倾向</translation>
    </message>
    <message>
      <source>A DEM is needed too, unless the features have Z values.</source>
      <translation>除非要素带有 Z 值，否则还需要 DEM。</translation>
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
      <source>INPUT_2 has no features, and is left out.</source>
      <translation>INPUT_2 没有要素，已略过。</translation>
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
      <source>Also give screened features or rockfall sources, or tick the box that finds the sources.</source>
      <translation>还须给出已筛查的要素或落石源区，或勾选查找源区的选项。</translation>
    </message>
    <message>
      <source>Ranks a road's segments by the rockfall and the screened features that reach them, and writes a report.</source>
      <translation>按到达各路段的落石和已筛查要素对路段排序，并生成报告。</translation>
    </message>
    <message>
      <source>Give rockfall sources or have them found, give screened features, or both. Blocks bounce from the sources down the DEM and are counted at the road. A feature reaches it by an energy line, by its own blocks, or by carrying it.</source>
      <translation>可给出落石源区或自动查找，也可给出已筛查的要素，或两者都给。石块从源区沿 DEM 弹跳而下，并在道路处计数。要素可通过能量线、自身的石块或承载道路而到达道路。</translation>
    </message>
    <message>
      <source>Neighbouring segments with one cause become a site to inspect. Traffic, and a rate or a log of falls, add the yearly risk. The column status tells a segment that nothing reaches from one that has no DEM.</source>
      <translation>原因相同的相邻路段合并为一个待检查点。给出交通量，以及落石率或落石记录，可得到年风险。status 列区分无落石到达的路段与没有 DEM 的路段。</translation>
    </message>
    <message>
      <source>Bare-earth heights of the road and the slopes above it. Cuts need cells of 2 m or less.</source>
      <translation>道路及其上方边坡的裸地高程。识别路堑需要 2 m 或更小的像元。</translation>
    </message>
    <message>
      <source>Find the sources on the DEM, if none are given</source>
      <translation>未给出源区时，在 DEM 上查找</translation>
    </message>
    <message>
      <source>As 'Find rockfall sources' does, with the settings among the advanced parameters.</source>
      <translation>与“查找落石源区”相同，其设置见高级参数。</translation>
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
      <source>Author of the report</source>
      <translation>报告作者</translation>
    </message>
    <message>
      <source>A person or a firm, named under the title.</source>
      <translation>个人或单位，写在标题下方。</translation>
    </message>
    <message>
      <source>Logo of the report</source>
      <translation>报告徽标</translation>
    </message>
    <message>
      <source>A PNG, JPEG or SVG picture of up to 2 MB. It is stored inside the report.</source>
      <translation>不超过 2 MB 的 PNG、JPEG 或 SVG 图片，存储在报告内部。</translation>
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
      <source>Let blocks fall from the screened features</source>
      <translation>让石块从已筛查的要素上落下</translation>
    </message>
    <message>
      <source>A rock feature that is not low then also reaches the segments that 1% of its blocks get to.</source>
      <translation>这样，非低易发的岩质要素也会到达其 1% 的石块所及的路段。</translation>
    </message>
    <message>
      <source>Ranked road</source>
      <translation>路段排序结果</translation>
    </message>
    <message>
      <source>The whole road in segments, each with its class, its cause and its rank.</source>
      <translation>分成路段的整条道路，每段带有等级、原因和排名。</translation>
    </message>
    <message>
      <source>Sites to inspect</source>
      <translation>待检查点</translation>
    </message>
    <message>
      <source>One point for each stretch that has one cause, with its rank, its name and its coordinates.</source>
      <translation>每个原因相同的区段一个点，带有排名、名称和坐标。</translation>
    </message>
    <message>
      <source>Rockfall sources</source>
      <translation>落石源区</translation>
    </message>
    <message>
      <source>Every source, with the share of its blocks that reach the road. It can be edited and given again.</source>
      <translation>全部源区，及其石块到达道路的比例。可编辑后再次作为输入。</translation>
    </message>
    <message>
      <source>Rockfall passes</source>
      <translation>落石通过量</translation>
    </message>
    <message>
      <source>Where the blocks from the sources go, as a raster on the DEM's grid.</source>
      <translation>源区石块的去向，为与 DEM 同网格的栅格。</translation>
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
      <source>One HTML file with the sites, a map, charts, paths, sections and the assumptions. It prints on A4.</source>
      <translation>一个 HTML 文件，含待检查点、地图、图表、路径、剖面和假定，可按 A4 打印。</translation>
    </message>
    <message>
      <source>{name} has no CRS, and is taken to be in that of the road.</source>
      <translation>{name} 没有 CRS，按与道路的 CRS 相同处理。</translation>
    </message>
    <message>
      <source>Write calculation sheets</source>
      <translation>生成计算书</translation>
    </message>
    <message>
      <source>Select the screened features to explain, and pick the DEM that they were screened on.</source>
      <translation>请选中要说明的已筛查要素，并选择筛查时所用的 DEM。</translation>
    </message>
    <message>
      <source>Says why each feature has its class, on one A4 page that a checker can follow by hand.</source>
      <translation>用一页 A4 纸说明各要素为何是该等级，校核人可以手算复核。</translation>
    </message>
    <message>
      <source>A sheet has the inputs with their sources, a section to true scale, the driving and resisting terms, the factors, and what would fix it. The inputs are those that the layer remembers. One that you type under the advanced parameters gives a what-if, and the sheet says that it differs from the layer.</source>
      <translation>计算书包括输入及其来源、等比例剖面、下滑与抗滑各项、稳定系数和治理措施。输入取自图层记住的值。在高级参数中输入的值用于假设分析，计算书会注明它与图层不同。</translation>
    </message>
    <message>
      <source>Road segments and sites get a page with their own columns.</source>
      <translation>路段和待检查点各得到一页，列出其自身的字段。</translation>
    </message>
    <message>
      <source>Screened features, road segments or sites: at most {most}. Tick Selected features only.</source>
      <translation>已筛查的要素、路段或待检查点，至多 {most} 个。请勾选“仅选中的要素”。</translation>
    </message>
    <message>
      <source>Mechanism to work out</source>
      <translation>要验算的机制</translation>
    </message>
    <message>
      <source>Its lowest factor is drawn and worked out, on the features that have it. All factors are listed.</source>
      <translation>对具有该机制的要素，绘出并验算其最小稳定系数。所有稳定系数都会列出。</translation>
    </message>
    <message>
      <source>Calculation sheets</source>
      <translation>计算书</translation>
    </message>
    <message>
      <source>One file, which any browser prints or saves as a PDF with one sheet to a page.</source>
      <translation>单个文件，可用任何浏览器打印或存为 PDF，每份计算书一页。</translation>
    </message>
    <message>
      <source>Spreadsheet</source>
      <translation>电子表格</translation>
    </message>
    <message>
      <source>Waypoints for a GPS receiver</source>
      <translation>用于 GPS 接收机的航点</translation>
    </message>
    <message>
      <source>Waypoints for a phone</source>
      <translation>用于手机的航点</translation>
    </message>
    <message>
      <source>Maps to print</source>
      <translation>供打印的地图</translation>
    </message>
    <message>
      <source>Survey</source>
      <translation>调查</translation>
    </message>
    <message>
      <source>Project with the layout</source>
      <translation>带布局的工程</translation>
    </message>
    <message>
      <source>Make a field pack</source>
      <translation>制作外业包</translation>
    </message>
    <message>
      <source>Writes the first sites for a crew: a spreadsheet, GPX, KML, a PDF of maps, and a survey layer to fill in.</source>
      <translation>为外业人员输出排名最前的各点：电子表格、GPX、KML、PDF 地图，以及待填写的调查图层。</translation>
    </message>
    <message>
      <source>The PDF has an overview and a page for each site. To change it, open fieldpack.qgz in the pack's folder, edit its layout or add layers, save it, and run this again.</source>
      <translation>PDF 含一页总览，每个点各一页。要修改它，请打开外业包文件夹中的 fieldpack.qgz，编辑布局或添加图层，保存后再次运行。</translation>
    </message>
    <message>
      <source>A file that has been changed, such as a survey that was filled in, is never replaced.</source>
      <translation>已被更改的文件，如已填写的调查图层，绝不会被替换。</translation>
    </message>
    <message>
      <source>Those of 'Screen a road corridor', or any points with a column rank. Select some to take only those.</source>
      <translation>“筛查道路沿线”的待检查点，或任何带有 rank 字段的点。选中部分点则只取这些点。</translation>
    </message>
    <message>
      <source>Number of sites</source>
      <translation>点数</translation>
    </message>
    <message>
      <source>The best-ranked are taken.</source>
      <translation>取排名最前者。</translation>
    </message>
    <message>
      <source>Road, for the maps</source>
      <translation>道路（用于地图）</translation>
    </message>
    <message>
      <source>The ranked road of the same run shows its classes and each site's stretch. Any other is a plain line.</source>
      <translation>同一次运行的路段排序结果会显示其等级和各点的区段。其他道路只画成普通线条。</translation>
    </message>
    <message>
      <source>For a hillshade under the maps. The project refers to it, and holds no copy.</source>
      <translation>用作地图的山体阴影。工程只引用它，不保存副本。</translation>
    </message>
    <message>
      <source>Rockfall sources, for the maps</source>
      <translation>落石源区（用于地图）</translation>
    </message>
    <message>
      <source>With those of the same run, each site's map shows and names the face that sheds most.</source>
      <translation>给出同一次运行的源区时，各点的地图会显示并标注落石最多的坡面。</translation>
    </message>
    <message>
      <source>Title</source>
      <translation>标题</translation>
    </message>
    <message>
      <source>Mechanisms to survey</source>
      <translation>要调查的机制</translation>
    </message>
    <message>
      <source>The survey layer gets the inputs of these; of all, if none is chosen. A script may give their names.</source>
      <translation>调查图层包含这些机制的输入，未选择时包含全部机制。脚本中可给出其名称。</translation>
    </message>
    <message>
      <source>Your own layout</source>
      <translation>自备的布局</translation>
    </message>
    <message>
      <source>A layout template, such as a pack's layout with your firm's logo, saved by Layout &gt; Save as Template.</source>
      <translation>布局模板，例如加有本单位徽标的外业包布局，通过“布局 &gt; 另存为模板”保存。</translation>
    </message>
    <message>
      <source>Folder of the pack</source>
      <translation>外业包文件夹</translation>
    </message>
    <message>
      <source>It is created if need be. Copy all of it to a phone or tablet for QField.</source>
      <translation>必要时自动创建。用于 QField 时请把整个文件夹复制到手机或平板电脑。</translation>
    </message>
    <message>
      <source>The folder is a temporary one, which QGIS deletes. Copy it before the survey is filled in.</source>
      <translation>这是临时文件夹，QGIS 会将其删除。请在填写调查之前复制出来。</translation>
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
      <source>Give at least one standard deviation (SD), in a box or a column. The means are those of the screening.</source>
      <translation>请在输入框或字段中至少给出一个标准差 (SD)。均值取自筛查。</translation>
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
      <source>In the worst, a sample fails if it fails in any of the three. Not every mechanism has water.</source>
      <translation>在最不利工况下，样本在三种工况中任一种破坏即算破坏。并非每种机制都考虑水。</translation>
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
      <source>What would fix it?</source>
      <translation>如何治理？</translation>
    </message>
    <message>
      <source>Remedies</source>
      <translation>治理措施</translation>
    </message>
    <message>
      <source>Finds how much support, drainage, cutting back or underpinning would bring each feature to its target.</source>
      <translation>计算需要多少支护、排水、削坡或嵌补，才能使各要素达到目标值。</translation>
    </message>
    <message>
      <source>It takes the inputs of the screening. Each measure is sized to be enough alone, in every scenario. The column fix_text says what to do, and fix_note why a measure is missing. These are quantities for ranking and budgets, not a design.</source>
      <translation>输入与筛查相同。每项措施均按在所有工况下单独足够来确定。fix_text 列说明该做什么，fix_note 列说明某项措施缺失的原因。这些工程量用于排序和预算，并非设计。</translation>
    </message>
    <message>
      <source>Where observed is standing or failed, it also gives the strength at which the static factor is 1.</source>
      <translation>当 observed 为 standing 或 failed 时，还给出静力稳定系数为 1 时的强度。</translation>
    </message>
    <message>
      <source>Rockfall runout</source>
      <translation>落石运动范围</translation>
    </message>
    <message>
      <source>Bounces blocks from their sources down a DEM, and maps where they pass and how hard. It needs no road.</source>
      <translation>让石块从源区沿 DEM 弹跳而下，绘出其经过的位置和冲击强度。不需要道路。</translation>
    </message>
    <message>
      <source>Passes are the m² of face whose blocks cross each metre of ground, so they compare places and are not a yearly number. Clear cells have none. Grey cells are unknown: they have no DEM, or lie ahead of blocks that were lost to a gap in it.</source>
      <translation>通过量是石块穿过每米地面所代表的坡面面积 (m²)，用于比较不同位置，并非年数量。透明像元没有石块通过。灰色像元为未知：没有 DEM，或位于因 DEM 空缺而丢失的石块前方。</translation>
    </message>
    <message>
      <source>Runout errs long on open talus, and short on smooth turf. Energies may be two to three times too high on long slopes: do not size a barrier from them.</source>
      <translation>运动距离在开阔的岩屑坡上偏长，在平滑草地上偏短。长坡上的能量可能偏高两到三倍：请勿据此设计拦石网。</translation>
    </message>
    <message>
      <source>Bare ground, in any CRS. The rasters have the same grid.</source>
      <translation>裸地高程，坐标系不限。输出栅格与其网格相同。</translation>
    </message>
    <message>
      <source>The m² of source face whose blocks pass, per metre of width.</source>
      <translation>每米宽度上通过的石块所代表的源区坡面面积 (m²)。</translation>
    </message>
    <message>
      <source>Rockfall energy</source>
      <translation>落石能量</translation>
    </message>
    <message>
      <source>The mean energy of what passes, in kJ.</source>
      <translation>通过石块的平均能量，单位 kJ。</translation>
    </message>
    <message>
      <source>Sample of paths</source>
      <translation>路径样本</translation>
    </message>
    <message>
      <source>3D lines in the CRS of the sources, with heights in metres.</source>
      <translation>源区坐标系下的三维线，高程单位为米。</translation>
    </message>
    <message>
      <source>This algorithm needs SOURCES, DEM and OUTPUT.</source>
      <translation>此算法需要 SOURCES、DEM 和 OUTPUT。</translation>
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
      <source>Pick a DEM, unless the columns give the heights and angles. Each feature also needs the inputs of a mechanism, in its columns or in the boxes: {inputs}.</source>
      <translation>除非字段给出了高度和角度，否则请选择 DEM。每个要素还需要某一机制的输入，可在其字段或输入框中给出：{inputs}。</translation>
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
      <source>From a road and a DEM to the places to inspect first, a ranked road and a report.</source>
      <translation>由道路和 DEM 得到应优先检查的位置、路段排序和报告。</translation>
    </message>
    <message>
      <source>Only the road and the DEM are needed. It finds the steep faces, bounces blocks from them down the terrain, and ranks the road by what arrives. Cuts need a DEM with cells of 2 m or less.</source>
      <translation>只需要道路和 DEM。它查找陡坡面，让石块沿地形弹跳而下，并按到达量对道路排序。识别路堑需要像元为 2 m 或更小的 DEM。</translation>
    </message>
    <message>
      <source>Geological units and mapped blocks add whether the slopes themselves are stable. Barriers, forest, traffic and a log of past falls are among the advanced parameters.</source>
      <translation>给出地质单元和已填图的危岩体，还可判断边坡本身是否稳定。拦挡设施、森林、交通量和落石记录见高级参数。</translation>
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
      <source>Polygons with strengths in the standard columns: ucs, gsi and mi for rock, soil_c and soil_phi for soil, cu for clay, or dip, dip_dir, cohesion and friction for bedding. The stability of a slope outside them is unknown.</source>
      <translation>在标准字段中带有强度的多边形：岩体用 ucs、gsi 和 mi，土体用 soil_c 和 soil_phi，黏土用 cu，层面用 dip、dip_dir、cohesion 和 friction。多边形之外的边坡稳定性为未知。</translation>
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
      <source>Your own rockfall sources</source>
      <translation>自备的落石源区</translation>
    </message>
    <message>
      <source>Instead of those that are found on the DEM: such as the sources of an earlier run, edited.</source>
      <translation>代替在 DEM 上查找到的源区，例如经过编辑的上次运行的源区。</translation>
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
      <source>The road and the DEM are enough for rockfall. Geological units or mapped blocks add the stability of slopes.</source>
      <translation>评估落石只需道路和 DEM。给出地质单元或已填图的危岩体，还可评估边坡稳定性。</translation>
    </message>
    <message>
      <source>Without geological units only rockfall is assessed. Whether the slopes themselves are stable is unknown.</source>
      <translation>没有地质单元时只评估落石。边坡本身是否稳定为未知。</translation>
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
      <source>Find rockfall sources</source>
      <translation>查找落石源区</translation>
    </message>
    <message>
      <source>Finds the steep faces of a DEM that can shed rock, as polygons of at most about 50 m across.</source>
      <translation>查找 DEM 中可能产生落石的陡坡面，输出为宽度至多约 50 m 的多边形。</translation>
    </message>
    <message>
      <source>With a road it finds only faces that could reach it, and its cuts from 40°. Without one it searches the whole DEM, whatever its size.</source>
      <translation>给出道路时，只查找可能到达道路的坡面，以及 40° 以上的路堑。未给出时搜索整个 DEM，大小不限。</translation>
    </message>
    <message>
      <source>Steep soil, walls and buildings count too, and loose boulders on gentler ground do not. Delete, reshape or add polygons, and give the layer to 'Rockfall runout' or 'Rank road segments'.</source>
      <translation>陡峭的土坡、墙体和建筑物也会计入，缓坡上的孤石则不会。可删除、修改或添加多边形，再把图层交给“落石运动范围”或“路段排序”。</translation>
    </message>
    <message>
      <source>Bare ground. Cuts and small cliffs need cells of about 2 m or less.</source>
      <translation>裸地高程。识别路堑和小陡崖需要约 2 m 或更小的像元。</translation>
    </message>
    <message>
      <source>Road centreline</source>
      <translation>道路中线</translation>
    </message>
    <message>
      <source>Keeps the search to the faces above a road.</source>
      <translation>只搜索道路上方的坡面。</translation>
    </message>
    <message>
      <source>Polygons with their face area, height and direction, in the CRS of the road, or else of the DEM.</source>
      <translation>带有坡面面积、高度和坡向的多边形，采用道路的坐标系，否则采用 DEM 的坐标系。</translation>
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
      <source>4 Forecast, probability and remedies</source>
      <translation>4 预测、概率与治理</translation>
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
      <source>Field or formula</source>
      <translation>字段或公式</translation>
    </message>
    <message>
      <source>from the column {name}</source>
      <translation>取自字段 {name}</translation>
    </message>
    <message>
      <source>from the geological units</source>
      <translation>取自地质单元</translation>
    </message>
    <message>
      <source>{source}, or as in the earlier run</source>
      <translation>{source}，或同上次运行</translation>
    </message>
    <message>
      <source>as in the earlier run, else {fallback}</source>
      <translation>同上次运行，否则为{fallback}</translation>
    </message>
    <message>
      <source>as in the earlier run</source>
      <translation>同上次运行</translation>
    </message>
    <message>
      <source>needed: the layer has no column {name}</source>
      <translation>必填：图层没有字段 {name}</translation>
    </message>
    <message>
      <source>none: the layer has no column {name}</source>
      <translation>无：图层没有字段 {name}</translation>
    </message>
    <message>
      <source>default {value}†, from one site</source>
      <translation>默认 {value}†，取自单一场地</translation>
    </message>
    <message>
      <source>default {value}</source>
      <translation>默认 {value}</translation>
    </message>
    <message>
      <source>Open: {output}</source>
      <translation>打开：{output}</translation>
    </message>
    <message>
      <source>* Needed.</source>
      <translation>* 必填。</translation>
    </message>
    <message>
      <source>Outputs</source>
      <translation>输出</translation>
    </message>
    <message>
      <source>{title} ({count} set)</source>
      <translation>{title}（已设置 {count} 项）</translation>
    </message>
    <message>
      <source>{mechanism}: {label}</source>
      <translation>{mechanism}：{label}</translation>
    </message>
    <message>
      <source>Add to the map</source>
      <translation>添加到地图</translation>
    </message>
    <message>
      <source>Selected only</source>
      <translation>仅选中的</translation>
    </message>
    <message>
      <source>Read the warning</source>
      <translation>查看警告</translation>
    </message>
    <message>
      <source>Read all {count} warnings</source>
      <translation>查看全部 {count} 条警告</translation>
    </message>
    <message>
      <source>Geological units and bedding readings</source>
      <translation>地质单元和层面产状</translation>
    </message>
    <message>
      <source>Shape of the slope</source>
      <translation>边坡形状</translation>
    </message>
    <message>
      <source>Bedding or weak base</source>
      <translation>层面或软弱基底</translation>
    </message>
    <message>
      <source>Weight, water, earthquake and required factor</source>
      <translation>重度、水、地震和要求的安全系数</translation>
    </message>
    <message>
      <source>Barriers and forest</source>
      <translation>拦挡设施和森林</translation>
    </message>
    <message>
      <source>Falling blocks</source>
      <translation>落石石块</translation>
    </message>
    <message>
      <source>Sampling</source>
      <translation>抽样</translation>
    </message>
    <message>
      <source>Traffic, past falls and risk</source>
      <translation>交通量、落石记录和风险</translation>
    </message>
    <message>
      <source>Road</source>
      <translation>道路</translation>
    </message>
    <message>
      <source>Slopes beside the road</source>
      <translation>道路两侧的边坡</translation>
    </message>
    <message>
      <source>Reach and ranking</source>
      <translation>到达范围与排序</translation>
    </message>
    <message>
      <source>Earlier runs</source>
      <translation>之前的运行</translation>
    </message>
    <message>
      <source>Unit and CRS of the DEM</source>
      <translation>DEM 的单位和 CRS</translation>
    </message>
    <message>
      <source>Other settings</source>
      <translation>其他设置</translation>
    </message>
    <message>
      <source>The table has the first {count}, and the spreadsheet all.</source>
      <translation>表中列出前 {count} 个，电子表格中为全部。</translation>
    </message>
    <message>
      <source>Site</source>
      <translation>待检查点</translation>
    </message>
    <message>
      <source>Where</source>
      <translation>位置</translation>
    </message>
    <message>
      <source>Class</source>
      <translation>等级</translation>
    </message>
    <message>
      <source>Site {rank}: {name}</source>
      <translation>待检查点 {rank}：{name}</translation>
    </message>
    <message>
      <source>{subject}: {text}</source>
      <translation>{subject}：{text}</translation>
    </message>
    <message>
      <source>Yellow marks this site and its main source. Only the pack's sites are shown. White ground has no DEM.</source>
      <translation>黄色标出本点及其主要源区。只显示外业包中的点。白色地面没有 DEM。</translation>
    </message>
    <message>
      <source>Date, surveyor and notes:</source>
      <translation>日期、调查人和记录：</translation>
    </message>
    <message>
      <source>A screening: it says where to inspect first, not that a slope is safe. Made with RockScreen on {date}.</source>
      <translation>这是筛查：它指出应优先检查何处，并不表示边坡安全。由 RockScreen 于 {date} 生成。</translation>
    </message>
    <message>
      <source>Hillshade</source>
      <translation>山体阴影</translation>
    </message>
    <message>
      <source>{name} could not be written: {why}</source>
      <translation>无法写入 {name}：{why}</translation>
    </message>
    <message>
      <source>Road, by rockfall alone</source>
      <translation>道路，仅按落石</translation>
    </message>
    <message>
      <source>Road, by its worst class</source>
      <translation>道路，按最不利等级</translation>
    </message>
    <message>
      <source>source {id}</source>
      <translation>源区 {id}</translation>
    </message>
    <message>
      <source>The page's site</source>
      <translation>本页的点</translation>
    </message>
    <message>
      <source>The page's stretch</source>
      <translation>本页的区段</translation>
    </message>
    <message>
      <source>The page's source</source>
      <translation>本页的源区</translation>
    </message>
    <message>
      <source>The layout and the added layers are taken from {name}.</source>
      <translation>布局和添加的图层取自 {name}。</translation>
    </message>
    <message>
      <source>Field pack</source>
      <translation>外业包</translation>
    </message>
    <message>
      <source>{name} could not be read: {why}</source>
      <translation>无法读取 {name}：{why}</translation>
    </message>
    <message>
      <source>LAYOUT is not a layout template. In a pack's layout, choose Layout &gt; Save as Template.</source>
      <translation>LAYOUT 不是布局模板。请在外业包的布局中选择“布局 &gt; 另存为模板”。</translation>
    </message>
    <message>
      <source>LAYOUT has no map for the sites. Tick 'Controlled by Atlas' on one of its maps.</source>
      <translation>LAYOUT 中没有用于各点的地图。请在其中一幅地图上勾选“由地图集控制”。</translation>
    </message>
    <message>
      <source>What to look for</source>
      <translation>查看要点</translation>
    </message>
    <message>
      <source>Figures</source>
      <translation>数值</translation>
    </message>
    <message>
      <source>Scale of its map</source>
      <translation>其地图的比例尺</translation>
    </message>
    <message>
      <source>Over the whole stretch</source>
      <translation>整个区段</translation>
    </message>
    <message>
      <source>INPUT was changed during the run. Run it again.</source>
      <translation>INPUT 在运行期间被更改。请重新运行。</translation>
    </message>
    <message>
      <source>it lacks some of its columns</source>
      <translation>缺少部分字段</translation>
    </message>
    <message>
      <source>it lacks some of its rows</source>
      <translation>缺少部分行</translation>
    </message>
    <message>
      <source>{name} is a folder that holds {other}, which could be overwritten. Choose another.</source>
      <translation>{name} 是包含 {other} 的文件夹，后者可能被覆盖。请另选一个。</translation>
    </message>
    <message>
      <source>{name}: this format stores an empty cell as 0, which would mislead. Choose a GeoPackage.</source>
      <translation>{name}：此格式会将空值存为 0，容易造成误导。请选择 GeoPackage。</translation>
    </message>
    <message>
      <source>{name}: to write one table of a GeoPackage, choose Save to GeoPackage, or type {example}.</source>
      <translation>{name}：要写入 GeoPackage 中的一个表，请选择“保存到 GeoPackage”，或输入 {example}。</translation>
    </message>
    <message>
      <source>{name} cannot be saved in this format. Use a .tif file.</source>
      <translation>{name} 无法保存为此格式。请使用 .tif 文件。</translation>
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
      <source>{path} cannot be opened</source>
      <translation>无法打开 {path}</translation>
    </message>
    <message>
      <source>the source refused the change</source>
      <translation>数据源拒绝了更改</translation>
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
      <source>it has more than {limit} features</source>
      <translation>其要素超过 {limit} 个</translation>
    </message>
    <message>
      <source>its own column {names} has the name of a result, and must be renamed first</source>
      <translation>其自有字段 {names} 与结果字段同名，须先重命名</translation>
    </message>
    <message>
      <source>you may not add columns to it</source>
      <translation>没有向其添加字段的权限</translation>
    </message>
    <message>
      <source>Writing the results into the layer</source>
      <translation>正在将结果写入图层</translation>
    </message>
    <message>
      <source>its format cannot be updated safely, unlike a GeoPackage or a shapefile</source>
      <translation>其格式不像 GeoPackage 或 Shapefile 那样可以安全更新</translation>
    </message>
    <message>
      <source>WRITE_BACK: {why}. The layer was not changed. You can write to OUTPUT instead.</source>
      <translation>WRITE_BACK：{why}。图层未被更改。可改为写入 OUTPUT。</translation>
    </message>
    <message>
      <source>its .dbf file is missing</source>
      <translation>缺少 .dbf 文件</translation>
    </message>
    <message>
      <source>its .dbf file is damaged</source>
      <translation>其 .dbf 文件已损坏</translation>
    </message>
    <message>
      <source>with the results it would be too large for a shapefile</source>
      <translation>加入结果后将超出 shapefile 的大小限制</translation>
    </message>
    <message>
      <source>it is not a plain GeoJSON feature collection</source>
      <translation>它不是普通的 GeoJSON 要素集合</translation>
    </message>
    <message>
      <source>the layer {name} is being edited, so save or discard your edits and turn editing off</source>
      <translation>图层 {name} 正在编辑，请保存或放弃编辑并关闭编辑模式</translation>
    </message>
    <message>
      <source>it is a view or a query, not a table</source>
      <translation>它是视图或查询，而不是表</translation>
    </message>
    <message>
      <source>its rows were changed from elsewhere since they were read, so reload it and run again</source>
      <translation>其数据行在读取后被别处更改，请重新加载后再运行</translation>
    </message>
    <message>
      <source>the column {name} did not keep the values that were written to it</source>
      <translation>字段 {name} 未能保留写入的值</translation>
    </message>
    <message>
      <source>it has no key that tells its rows apart</source>
      <translation>它没有可区分各行的主键</translation>
    </message>
    <message>
      <source>it cannot be opened again</source>
      <translation>无法再次打开</translation>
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
      <source>Let rock fall, and rank the road</source>
      <translation>模拟落石并对道路排序</translation>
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
      <source>Rockfall</source>
      <translation>落石</translation>
    </message>
    <message>
      <source>Risk</source>
      <translation>风险</translation>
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
      <source>{name}: {value} looks like a dip with its direction, or a gradient. Give one angle in degrees.</source>
      <translation>{name}：{value} 像是带倾向的倾角，或是坡比。请给出一个以度为单位的角度。</translation>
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
      <source>Tunnels, galleries and bridges</source>
      <translation>隧道、棚洞和桥梁</translation>
    </message>
    <message>
      <source>A field that says tunnel, gallery or bridge on those features of the road. Left empty, fields called tunnel, bridge, gallery or structure are read, as are OpenStreetMap's tags.</source>
      <translation>在道路相应要素上写有 tunnel、gallery 或 bridge 的字段。留空时，读取名为 tunnel、bridge、gallery 或 structure 的字段，以及 OpenStreetMap 的标签。</translation>
    </message>
    <message>
      <source>Chainage</source>
      <translation>桩号</translation>
    </message>
    <message>
      <source>M values give the road authority's own chainage. They may be in metres, kilometres, feet or miles.</source>
      <translation>M 值给出道路管理部门自己的桩号，单位可为米、千米、英尺或英里。</translation>
    </message>
    <message>
      <source>If empty: {value}.</source>
      <translation>留空时：{value}。</translation>
    </message>
    <message>
      <source>Points, lines or polygons on the faces, such as the output of 'Find rockfall sources'. Optional columns: area (m² of face) and drop (m above the ground at the start).</source>
      <translation>位于坡面上的点、线或多边形，例如“查找落石源区”的输出。可选字段：area（坡面面积，m²）和 drop（起始离地高度，m）。</translation>
    </message>
    <message>
      <source>Barriers and ditches</source>
      <translation>拦挡设施和落石槽</translation>
    </message>
    <message>
      <source>Lines with the columns height (m) and capacity (kJ). For a ditch that the DEM misses, give its depth as the height, and as the capacity a large number or the word unlimited.</source>
      <translation>带有 height (m) 和 capacity (kJ) 字段的线。对 DEM 未反映的落石槽，以其深度作为 height，capacity 填一个大数或 unlimited。</translation>
    </message>
    <message>
      <source>Forest</source>
      <translation>森林</translation>
    </message>
    <message>
      <source>Polygons with the columns stems (per hectare) and diameter (of a mean stem, in m).</source>
      <translation>带有 stems（每公顷株数）和 diameter（平均树干直径，m）字段的多边形。</translation>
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
      <source>{name} has no header that names its columns, and no rows of numbers.</source>
      <translation>{name} 既没有写明列名的表头，也没有数值行。</translation>
    </message>
    <message>
      <source>Log of past falls</source>
      <translation>落石记录</translation>
    </message>
    <message>
      <source>Points, or a table with the columns road_id and chainage (in metres, or as 12+340), and optionally count. With YEARS it gives the rate of falls, and tests the ranking.</source>
      <translation>点图层，或带有 road_id、chainage（以米计，或写成 12+340）及可选 count 字段的表。配合 YEARS 可得到落石率，并检验排序。</translation>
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
      <source>Pick a DEM, unless the columns give the heights and angles. A box takes a value, a field or a formula. Left empty, it uses what its grey text says.</source>
      <translation>除非字段给出了高度和角度，否则请选择 DEM。输入框可填数值、字段或公式。留空时采用灰色文字所示的值。</translation>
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
      <source>Ignore the inputs that the layer remembers</source>
      <translation>忽略图层记住的输入</translation>
    </message>
    <message>
      <source>An output records what was typed and what other layers gave, and a later step starts from that.</source>
      <translation>输出会记录输入过的值和其他图层给出的值，后续步骤以此为起点。</translation>
    </message>
    <message>
      <source>Where the inputs came from (number of features):</source>
      <translation>输入的来源（要素数）：</translation>
    </message>
    <message>
      <source>INPUT has no geometry and no standard column, only {names}. Check its header.</source>
      <translation>INPUT 没有几何图形，也没有标准字段，只有 {names}。请检查表头。</translation>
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
      <source>Rockfall class</source>
      <translation>崩塌等级</translation>
    </message>
    <message>
      <source>Slopes not assessed</source>
      <translation>边坡未评估</translation>
    </message>
    <message>
      <source>Sheds rock onto the road</source>
      <translation>有落石到达道路</translation>
    </message>
    <message>
      <source>Its blocks do not reach the road</source>
      <translation>其石块不会到达道路</translation>
    </message>
    <message>
      <source>Not simulated</source>
      <translation>未模拟</translation>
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
      <source>Remarks, photo</source>
      <translation>备注、照片</translation>
    </message>
    <message>
      <source>(empty)</source>
      <translation>（空）</translation>
    </message>
    <message>
      <source>{label}
with {mechanisms} it must be filled in</source>
      <translation>{label}
采用 {mechanisms} 时必须填写</translation>
    </message>
    <message>
      <source>{alias}
if empty: {fallback}</source>
      <translation>{alias}
留空时：{fallback}</translation>
    </message>
    <message>
      <source>No single measure is enough</source>
      <translation>任何单项措施都不够</translation>
    </message>
    <message>
      <source>Unknown: may need a remedy</source>
      <translation>未知：可能需要治理</translation>
    </message>
    <message>
      <source>One measure is enough</source>
      <translation>单项措施即可</translation>
    </message>
    <message>
      <source>Nothing needed against what was checked</source>
      <translation>就已验算的内容而言无需治理</translation>
    </message>
    <message>
      <source>This measure is not enough, or not known</source>
      <translation>此措施不够，或未知</translation>
    </message>
    <message>
      <source>No factor: not run, or cannot fail this way</source>
      <translation>无稳定系数：未运行，或不会以此方式破坏</translation>
    </message>
    <message>
      <source>m² per m</source>
      <translation>平方米/米</translation>
    </message>
    <message>
      <source>Came to rest</source>
      <translation>已停止</translation>
    </message>
    <message>
      <source>Left the DEM, still moving</source>
      <translation>离开 DEM 时仍在运动</translation>
    </message>
    <message>
      <source>Paths</source>
      <translation>路径</translation>
    </message>
    <message>
      <source>Up to {limit:g} {unit}</source>
      <translation>不超过 {limit:g} {unit}</translation>
    </message>
    <message>
      <source>Over {limit:g}</source>
      <translation>大于 {limit:g}</translation>
    </message>
    <message>
      <source>Not computed</source>
      <translation>未计算</translation>
    </message>
    <message>
      <source>Nothing passes</source>
      <translation>无石块通过</translation>
    </message>
    <message>
      <source>The style could not be stored with {path}: {why}</source>
      <translation>无法将样式随 {path} 保存：{why}</translation>
    </message>
    <message>
      <source>{style} would also be the style of {other}</source>
      <translation>{style} 也会成为 {other} 的样式</translation>
    </message>
    <message>
      <source>{style} is there already, and was kept</source>
      <translation>{style} 已存在，已予保留</translation>
    </message>
    <message>
      <source>the other tables in that file</source>
      <translation>该文件中的其他表</translation>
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
      <source>Low, but not all was checked</source>
      <translation>低易发，但未全部验算</translation>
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
      <source>any name</source>
      <translation>任意名称</translation>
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
      <source>The share of the blocks that arrive which such a barrier at the road's edge would stop. Empty where none was simulated or arrives. A comparison, not a design.</source>
      <translation>路边设置这种拦石网时可拦住的到达石块的比例。未模拟或无石块到达时为空。仅供比较，并非设计。</translation>
    </message>
    <message>
      <source>Share that a barrier stops</source>
      <translation>拦石网拦住的比例</translation>
    </message>
    <message>
      <source>Features of this class that reach the segment.</source>
      <translation>到达该路段的此等级要素数。</translation>
    </message>
    <message>
      <source>Vehicles a day</source>
      <translation>日交通量</translation>
    </message>
    <message>
      <source>The annual average of both directions together. It weighs the rockfall in the rank, and gives the risk.</source>
      <translation>双向合计的年平均值。它在排名中对落石加权，并用于计算风险。</translation>
    </message>
    <message>
      <source>traffic is left out</source>
      <translation>不计交通量</translation>
    </message>
    <message>
      <source>Vehicle speed</source>
      <translation>车速</translation>
    </message>
    <message>
      <source>Slower traffic stays longer under a face. It acts only with AADT.</source>
      <translation>车速越慢，在坡面下停留越久。仅在给出 AADT 时起作用。</translation>
    </message>
    <message>
      <source>Falls per m² of face a year</source>
      <translation>每平方米坡面的年落石次数</translation>
    </message>
    <message>
      <source>From your own records: there is no default. With it the road gets falls a year, and with AADT its risk.</source>
      <translation>取自您自己的记录，没有默认值。给出后可得到道路的年落石次数，再给出 AADT 可得到风险。</translation>
    </message>
    <message>
      <source>from EVENTS, else the results are only relative</source>
      <translation>取自 EVENTS，否则结果只是相对值</translation>
    </message>
    <message>
      <source>Years that the log covers</source>
      <translation>记录覆盖的年数</translation>
    </message>
    <message>
      <source>Including the years in which nothing fell.</source>
      <translation>包括没有落石的年份。</translation>
    </message>
    <message>
      <source>EVENTS cannot be used</source>
      <translation>无法使用 EVENTS</translation>
    </message>
    <message>
      <source>Fall index from which rockfall is high</source>
      <translation>落石为高易发的落石指数下限</translation>
    </message>
    <message>
      <source>The default is RockScreen's own judgement: about a 12 m cut at the road's edge.</source>
      <translation>默认值是 RockScreen 自己的判断：约相当于紧邻路边的 12 m 高路堑。</translation>
    </message>
    <message>
      <source>Fall index from which rockfall is moderate</source>
      <translation>落石为中易发的落石指数下限</translation>
    </message>
    <message>
      <source>The default is RockScreen's own judgement: about a 4 m cut behind a verge of 2 m.</source>
      <translation>默认值是 RockScreen 自己的判断：约相当于距路边 2 m 的 4 m 高路堑。</translation>
    </message>
    <message>
      <source>Vehicle length</source>
      <translation>车辆长度</translation>
    </message>
    <message>
      <source>For the chance that a fall meets a vehicle.</source>
      <translation>用于计算落石击中车辆的概率。</translation>
    </message>
    <message>
      <source>Share of hits that are fatal</source>
      <translation>击中后致命的比例</translation>
    </message>
    <message>
      <source>One value for the whole road.</source>
      <translation>整条道路取同一个值。</translation>
    </message>
    <message>
      <source>from the energy of the blocks that arrive</source>
      <translation>由到达石块的能量确定</translation>
    </message>
    <message>
      <source>Falls</source>
      <translation>落石次数</translation>
    </message>
    <message>
      <source>Falls per m² of face a year, from the log</source>
      <translation>由记录得到的每平方米坡面年落石次数</translation>
    </message>
    <message>
      <source>The lower end of its 90% interval</source>
      <translation>其 90% 区间的下限</translation>
    </message>
    <message>
      <source>The upper end of its 90% interval</source>
      <translation>其 90% 区间的上限</translation>
    </message>
    <message>
      <source>Share of the logged falls on the best-ranked fifth of the road</source>
      <translation>记录的落石落在排名最前五分之一道路上的比例</translation>
    </message>
    <message>
      <source>Probability of so many by chance</source>
      <translation>偶然达到该数量的概率</translation>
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
      <source>Worst class</source>
      <translation>最不利等级</translation>
    </message>
    <message>
      <source>Of the rockfall and the features that reach it, in the order high, unknown, moderate, low. Empty where nothing does, and at least unknown where the DEM has a gap.</source>
      <translation>到达该路段的落石和要素中的最不利等级，顺序为 high、unknown、moderate、low。无任何到达时为空，DEM 有空缺处至少为 unknown。</translation>
    </message>
    <message>
      <source>Why</source>
      <translation>原因</translation>
    </message>
    <message>
      <source>The cause to look at, in one sentence.</source>
      <translation>用一句话说明应查看的原因。</translation>
    </message>
    <message>
      <source>Not checked</source>
      <translation>未验算</translation>
    </message>
    <message>
      <source>What is unchecked on the features that reach it, and runout where a steep rock face above it released no blocks.</source>
      <translation>到达该路段的要素上未验算的内容。若上方陡峭岩面未释放石块，还包括 runout。</translation>
    </message>
    <message>
      <source>From fall_index. Empty where no block arrives, and unknown where more may arrive than was counted.</source>
      <translation>由 fall_index 得出。无石块到达时为空，到达量可能多于计数时为 unknown。</translation>
    </message>
    <message>
      <source>Fall index</source>
      <translation>落石指数</translation>
    </message>
    <message>
      <source>The m² of face whose blocks arrive, per metre of road, weighed by 0.1, 0.3 or 1 as their energy is under 30, under 300 or more kJ.</source>
      <translation>每米道路上到达石块所代表的坡面面积 (m²)，按能量小于 30、小于 300 或更大 (kJ) 分别以 0.1、0.3 或 1 加权。</translation>
    </message>
    <message>
      <source>Energy, 95th percentile</source>
      <translation>能量，第 95 百分位</translation>
    </message>
    <message>
      <source>Of the blocks that arrive. Not for sizing a barrier.</source>
      <translation>针对到达的石块。不可用于设计拦石网。</translation>
    </message>
    <message>
      <source>Governing source</source>
      <translation>控制源区</translation>
    </message>
    <message>
      <source>The source with the largest part of fall_index.</source>
      <translation>对 fall_index 贡献最大的源区。</translation>
    </message>
    <message>
      <source>Falls a year</source>
      <translation>年落石次数</translation>
    </message>
    <message>
      <source>That reach it. Only with RATE or EVENTS.</source>
      <translation>指到达该路段的落石。仅在给出 RATE 或 EVENTS 时有值。</translation>
    </message>
    <message>
      <source>Yearly chance of a hit</source>
      <translation>年击中概率</translation>
    </message>
    <message>
      <source>That a fall hits a moving vehicle. It also needs AADT.</source>
      <translation>落石击中行驶车辆的概率。还需要 AADT。</translation>
    </message>
    <message>
      <source>Yearly chance of a fatal hit</source>
      <translation>年致命击中概率</translation>
    </message>
    <message>
      <source>The same, allowing for the share that are fatal.</source>
      <translation>同上，并计入致命的比例。</translation>
    </message>
    <message>
      <source>Logged falls</source>
      <translation>记录的落石次数</translation>
    </message>
    <message>
      <source>From EVENTS.</source>
      <translation>取自 EVENTS。</translation>
    </message>
    <message>
      <source>Ranked by</source>
      <translation>排序依据</translation>
    </message>
    <message>
      <source>class; rockfall where no feature has a class; probability; or stand-in where a class had to stand in for a missing probability.</source>
      <translation>class（按等级）；没有要素具有等级时为 rockfall；probability（按概率）；以等级代替缺失的概率时为 stand-in。</translation>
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
      <source>Status</source>
      <translation>状态</translation>
    </message>
    <message>
      <source>reached; unknown (only unknown features reach it, or rockfall may); no_dem (nothing is known to reach it, but the DEM has a gap under or close beside it); tunnel; or clear (nothing reaches it).</source>
      <translation>reached（有到达）；unknown（只有未知要素到达，或可能有落石）；no_dem（未知有到达，但其下方或近旁的 DEM 有空缺）；tunnel（隧道）；或 clear（无到达）。</translation>
    </message>
    <message>
      <source>Structure</source>
      <translation>构造物</translation>
    </message>
    <message>
      <source>tunnel, gallery or bridge, at its middle.</source>
      <translation>路段中点处为 tunnel、gallery 或 bridge。</translation>
    </message>
    <message>
      <source>The rank of the site that it belongs to.</source>
      <translation>所属待检查点的排名。</translation>
    </message>
    <message>
      <source>Face that arrives</source>
      <translation>到达的坡面面积</translation>
    </message>
    <message>
      <source>The area of face that the arriving blocks stand for.</source>
      <translation>到达的石块所代表的坡面面积。</translation>
    </message>
    <message>
      <source>Blocks that arrive</source>
      <translation>到达的石块数</translation>
    </message>
    <message>
      <source>Simulated ones. Under 30, the figures are rough.</source>
      <translation>指模拟的石块。少于 30 时各数值较粗略。</translation>
    </message>
    <message>
      <source>Energy, median</source>
      <translation>能量，中位数</translation>
    </message>
    <message>
      <source>Of the blocks that arrive, without spin.</source>
      <translation>针对到达的石块，不计转动。</translation>
    </message>
    <message>
      <source>Bounce height, 95th percentile</source>
      <translation>弹跳高度，第 95 百分位</translation>
    </message>
    <message>
      <source>Above the ground, at the road's edge.</source>
      <translation>在路边处的离地高度。</translation>
    </message>
    <message>
      <source>Its share</source>
      <translation>其所占比例</translation>
    </message>
    <message>
      <source>Of fall_index.</source>
      <translation>占 fall_index 的比例。</translation>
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
      <source>carries, runout, adjoins, trajectories or undecided.</source>
      <translation>取值为 carries、runout、adjoins、trajectories 或 undecided。</translation>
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
      <source>1 is the site to inspect first.</source>
      <translation>1 为最先检查的点。</translation>
    </message>
    <message>
      <source>Its road and chainages.</source>
      <translation>所在道路及桩号。</translation>
    </message>
    <message>
      <source>Kind of cause</source>
      <translation>原因类型</translation>
    </message>
    <message>
      <source>rockfall from sources, or a screened feature.</source>
      <translation>rockfall（来自源区的落石）或已筛查的要素。</translation>
    </message>
    <message>
      <source>Length</source>
      <translation>长度</translation>
    </message>
    <message>
      <source>At most 500 m, or one segment.</source>
      <translation>至多 500 m，或一个路段。</translation>
    </message>
    <message>
      <source>Latitude</source>
      <translation>纬度</translation>
    </message>
    <message>
      <source>WGS 84, at the middle of its best-ranked segment.</source>
      <translation>WGS 84 坐标，位于其排名最前路段的中点。</translation>
    </message>
    <message>
      <source>Longitude</source>
      <translation>经度</translation>
    </message>
    <message>
      <source>Easting</source>
      <translation>东坐标</translation>
    </message>
    <message>
      <source>Of the same point, in the road's CRS.</source>
      <translation>同一点在道路坐标系中的坐标。</translation>
    </message>
    <message>
      <source>Northing</source>
      <translation>北坐标</translation>
    </message>
    <message>
      <source>Rank of its best segment</source>
      <translation>其最前路段的排名</translation>
    </message>
    <message>
      <source>The site has that segment's class and cause.</source>
      <translation>该点采用此路段的等级和原因。</translation>
    </message>
    <message>
      <source>Share that reaches the road</source>
      <translation>到达道路的比例</translation>
    </message>
    <message>
      <source>Of its blocks, by the face that they stand for.</source>
      <translation>指其石块，按所代表的坡面面积计。</translation>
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
      <source>Why it was not simulated, or what was assumed.</source>
      <translation>未模拟的原因，或所作的假定。</translation>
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
      <source>carries (the road is on it or just behind its crest), runout, adjoins (the road is at its foot), trajectories (its blocks get past the energy line) or undecided.</source>
      <translation>carries（道路位于其上或紧靠坡肩之后）、runout、adjoins（道路位于其坡脚）、trajectories（其石块越过能量线）或 undecided。</translation>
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
      <source>Depth to firm ground</source>
      <translation>硬层埋深</translation>
    </message>
    <message>
      <source>Below the toe; for a dump, below its base. No slip surface passes under it.</source>
      <translation>从坡脚向下量取，排土场则从基底向下量取。滑动面不会穿过其下。</translation>
    </message>
    <message>
      <source>twice the height; 0 under a dump whose base has 5° of friction or more</source>
      <translation>高度的两倍。基底内摩擦角不小于 5° 的排土场为 0</translation>
    </message>
    <message>
      <source>Pore pressure ratio</source>
      <translation>孔隙水压力比</translation>
    </message>
    <message>
      <source>Pore pressure over the weight of the ground above: 0 when drained, about 0.5 in soil that is wet to the top.</source>
      <translation>孔隙水压力与上覆土重之比：排水良好时为 0，土体全部饱水时约为 0.5。</translation>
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
      <source>Face</source>
      <translation>坡面</translation>
    </message>
    <message>
      <source>Slope</source>
      <translation>边坡</translation>
    </message>
    <message>
      <source>Water</source>
      <translation>水</translation>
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
      <source>The share of the samples with a factor below 1, impossible samples included. Empty where it stands and none of its inputs has a spread.</source>
      <translation>稳定系数小于 1 的样本比例，包括不可能的样本。若稳定且各输入均无离散性，则为空。</translation>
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
      <source>Of the feature's mechanisms. Empty if one of them is unknown, or has no spread and is not low, unless another is more likely than not.</source>
      <translation>取该要素各机制中的最大值。若某一机制未知，或无离散性且非低易发，则为空，除非另一机制的概率过半。</translation>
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
      <source>Every input and its source, the version and the settings. Later steps start from it: do not edit it.</source>
      <translation>各项输入及其来源、版本和设置。后续步骤以此为起点，请勿编辑。</translation>
    </message>
    <message>
      <source>The rest of that record, in pieces that fit a shapefile.</source>
      <translation>该记录的其余部分，按 shapefile 可容纳的长度分段。</translation>
    </message>
    <message>
      <source>Record of the inputs</source>
      <translation>输入记录</translation>
    </message>
    <message>
      <source>Record of the inputs, continued</source>
      <translation>输入记录（续）</translation>
    </message>
    <message>
      <source>Anchor plunge</source>
      <translation>锚固倾角</translation>
    </message>
    <message>
      <source>Below the horizontal, into the slope. The default keeps grout in the hole.</source>
      <translation>水平面以下，指向坡内。默认值可使浆液留在孔内。</translation>
    </message>
    <message>
      <source>Observed state</source>
      <translation>观测状态</translation>
    </message>
    <message>
      <source>standing or failed asks for a back-analysis. For a slope that failed, give its shape before that and the worst water that is credible.</source>
      <translation>填 standing 或 failed 即进行反分析。对已破坏的边坡，请给出破坏前的形状和可信的最不利水位。</translation>
    </message>
    <message>
      <source>no back-analysis</source>
      <translation>不作反分析</translation>
    </message>
    <message>
      <source>standing</source>
      <translation>稳定</translation>
    </message>
    <message>
      <source>failed</source>
      <translation>已破坏</translation>
    </message>
    <message>
      <source>Remedy found</source>
      <translation>是否找到措施</translation>
    </message>
    <message>
      <source>found; none enough (it is below its target, and no measure alone cures it); not needed; or unknown. Read this first: an empty quantity does not mean that nothing is needed.</source>
      <translation>found（已找到）；none enough（低于目标值，且单项措施均不足）；not needed（不需要）；或 unknown。请先看此列：工程量为空并不表示无需治理。</translation>
    </message>
    <message>
      <source>What would fix it</source>
      <translation>治理措施</translation>
    </message>
    <message>
      <source>Each measure that is enough alone, in words. For ranking and budgets, not a design.</source>
      <translation>用文字列出单独足够的各项措施。用于排序和预算，并非设计。</translation>
    </message>
    <message>
      <source>Support</source>
      <translation>支护力</translation>
    </message>
    <message>
      <source>Of tensioned anchors at anch_dip, per metre of slope. In soil, horizontal.</source>
      <translation>每米边坡所需的预应力锚固力，倾角为 anch_dip。土坡中为水平方向。</translation>
    </message>
    <message>
      <source>Share of the water to drain</source>
      <translation>需排除的水的比例</translation>
    </message>
    <message>
      <source>fix_note gives the inputs that this stands for.</source>
      <translation>fix_note 给出与之对应的输入值。</translation>
    </message>
    <message>
      <source>Face angle to cut back to</source>
      <translation>削坡后的坡角</translation>
    </message>
    <message>
      <source>The toe stays where it is.</source>
      <translation>坡脚位置不变。</translation>
    </message>
    <message>
      <source>Retreat of the crest</source>
      <translation>坡肩后退量</translation>
    </message>
    <message>
      <source>Horizontally, with that cut.</source>
      <translation>该削坡方案下的水平距离。</translation>
    </message>
    <message>
      <source>Depth of cavity to fill</source>
      <translation>需嵌补的岩腔深度</translation>
    </message>
    <message>
      <source>Of the deepest one. No other may stay deeper than that does.</source>
      <translation>指最深的岩腔。其他岩腔也不得深于它嵌补后的深度。</translation>
    </message>
    <message>
      <source>Notes on the remedies</source>
      <translation>治理措施说明</translation>
    </message>
    <message>
      <source>Why a measure is empty, and what governs.</source>
      <translation>某项措施为空的原因，以及起控制作用的因素。</translation>
    </message>
    <message>
      <source>That gives a static factor of 1, with the other strengths as given. Only with observed.</source>
      <translation>其他强度按给定值时，使静力稳定系数为 1 的值。仅在给出 observed 时有值。</translation>
    </message>
    <message>
      <source>Back-analysed cohesion</source>
      <translation>反分析黏聚力</translation>
    </message>
    <message>
      <source>Back-analysed friction angle</source>
      <translation>反分析内摩擦角</translation>
    </message>
    <message>
      <source>Back-analysed GSI</source>
      <translation>反分析 GSI</translation>
    </message>
    <message>
      <source>Least support</source>
      <translation>最小支护力</translation>
    </message>
    <message>
      <source>The same in the best direction, for slabs and wedges.</source>
      <translation>同上，但取最优方向，适用于板状体和楔形体。</translation>
    </message>
    <message>
      <source>Plunge of the least support</source>
      <translation>最小支护力的倾角</translation>
    </message>
    <message>
      <source>Negative points upwards.</source>
      <translation>负值表示向上。</translation>
    </message>
    <message>
      <source>Trend of the least support</source>
      <translation>最小支护力的方位</translation>
    </message>
    <message>
      <source>Clockwise from true north, into the slope.</source>
      <translation>自真北顺时针量取，指向坡内。</translation>
    </message>
    <message>
      <source>Height after the cut</source>
      <translation>削坡后的高度</translation>
    </message>
    <message>
      <source>It grows where the ground rises behind the crest.</source>
      <translation>坡肩后方地面升高时，高度会增大。</translation>
    </message>
    <message>
      <source>The true strength is</source>
      <translation>真实强度为</translation>
    </message>
    <message>
      <source>at least these values for a slope that stands, and at most for one that failed.</source>
      <translation>对稳定的边坡至少为这些值，对已破坏的边坡至多为这些值。</translation>
    </message>
    <message>
      <source>Back-analysed mechanism</source>
      <translation>反分析的机制</translation>
    </message>
    <message>
      <source>The one with the lowest static factor.</source>
      <translation>静力稳定系数最小的机制。</translation>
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
      <source>The cause of the class, in one sentence.</source>
      <translation>用一句话说明该等级的原因。</translation>
    </message>
    <message>
      <source>Factor against failure</source>
      <translation>抗破坏稳定系数</translation>
    </message>
    <message>
      <source>The lowest of all mechanisms and scenarios, without damage to a block's base.</source>
      <translation>所有机制和工况中的最小值，不含危岩体基座损伤。</translation>
    </message>
    <message>
      <source>The mechanisms that are plausible here but did not run, and water where soil or fill was taken as dry. English ids with commas between them, such as fissure,joints.</source>
      <translation>此处可能发生但未计算的机制。土体或填方按无水计时还包括 water。为以逗号分隔的英文标识，如 fissure,joints。</translation>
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
      <source>Of the feature, for this mechanism.</source>
      <translation>该要素在此机制下的等级。</translation>
    </message>
    <message>
      <source>Least slope of a source</source>
      <translation>源区的最小坡度</translation>
    </message>
    <message>
      <source>Steeper cells can shed rock. Within 30 m of the road 40° is enough, which catches its cuts.</source>
      <translation>更陡的像元可能产生落石。距道路 30 m 以内 40° 即可，以识别路堑。</translation>
    </message>
    <message>
      <source>55° on cells of 1 m, 52° on 2 m and 46° on 10 m</source>
      <translation>像元 1 m 时为 55°，2 m 时为 52°，10 m 时为 46°</translation>
    </message>
    <message>
      <source>Least height of a source</source>
      <translation>源区的最小高度</translation>
    </message>
    <message>
      <source>A face must somewhere rise this much within 3 m to either side. The default leaves out walls and low banks.</source>
      <translation>坡面须在某处两侧各 3 m 内升高这么多。默认值可排除墙体和低矮土坎。</translation>
    </message>
    <message>
      <source>Farthest source from the road</source>
      <translation>源区距道路的最远距离</translation>
    </message>
    <message>
      <source>In plan. Raise it under mountain sides that rise for longer than this.</source>
      <translation>指平面距离。山坡持续上升超过此距离时请调大。</translation>
    </message>
    <message>
      <source>Ground friction</source>
      <translation>地面摩擦角</translation>
    </message>
    <message>
      <source>The one value to calibrate against fallen blocks: 10° for smooth turf, 18° for short runs. It is not a reach angle.</source>
      <translation>唯一需要用已落石块率定的值：平滑草地取 10°，运动距离短时取 18°。它不是到达角。</translation>
    </message>
    <message>
      <source>Block volume</source>
      <translation>危岩体体积</translation>
    </message>
    <message>
      <source>Of a typical fallen block. It sets the energy, and changes paths only at trees and barriers.</source>
      <translation>指典型的已落石块。它决定能量，只在树木和拦挡设施处改变路径。</translation>
    </message>
    <message>
      <source>Rock density</source>
      <translation>岩石密度</translation>
    </message>
    <message>
      <source>With the volume it gives a block's mass.</source>
      <translation>与体积一起确定石块的质量。</translation>
    </message>
    <message>
      <source>Effort: multiple of the number of blocks</source>
      <translation>计算量：石块数量的倍数</translation>
    </message>
    <message>
      <source>Multiplies the number of blocks. More gives smoother results, and takes longer in proportion.</source>
      <translation>石块数量的倍数。越大结果越平滑，耗时也成比例增加。</translation>
    </message>
    <message>
      <source>Random seed</source>
      <translation>随机种子</translation>
    </message>
    <message>
      <source>The same seed gives the same paths. Try another to see the sampling error.</source>
      <translation>种子相同则路径相同。换一个种子可了解抽样误差。</translation>
    </message>
    <message>
      <source>Fewest blocks from a source</source>
      <translation>每个源区的最少石块数</translation>
    </message>
    <message>
      <source>A small source gets this many blocks, each standing for less face. Raise it to study a few sources closely.</source>
      <translation>小源区也释放这么多石块，每块代表的坡面更小。要细查少数源区时请调大。</translation>
    </message>
    <message>
      <source>Paths to keep</source>
      <translation>保留的路径数</translation>
    </message>
    <message>
      <source>About this many blocks, taken at random, are drawn as lines.</source>
      <translation>随机抽取约这么多石块，绘制成线。</translation>
    </message>
    <message>
      <source>Source</source>
      <translation>源区</translation>
    </message>
    <message>
      <source>The number by which results name it.</source>
      <translation>结果中用来指称它的编号。</translation>
    </message>
    <message>
      <source>Face area</source>
      <translation>坡面面积</translation>
    </message>
    <message>
      <source>Along the slope, not in plan. Rockfall from the source is taken to be in proportion to it.</source>
      <translation>沿坡面量取，而非平面面积。源区的落石量按与之成正比计。</translation>
    </message>
    <message>
      <source>Plan area</source>
      <translation>平面面积</translation>
    </message>
    <message>
      <source>Of the polygon as it was found. Once the polygon no longer matches it, its face area is measured anew.</source>
      <translation>指查找到时的多边形。多边形与之不符后，将重新量测其坡面面积。</translation>
    </message>
    <message>
      <source>Drop</source>
      <translation>起始高度</translation>
    </message>
    <message>
      <source>The height above the ground at which blocks start.</source>
      <translation>石块起始时的离地高度。</translation>
    </message>
    <message>
      <source>Barrier height</source>
      <translation>拦挡高度</translation>
    </message>
    <message>
      <source>Barrier capacity</source>
      <translation>拦挡能级</translation>
    </message>
    <message>
      <source>Stems per hectare</source>
      <translation>每公顷株数</translation>
    </message>
    <message>
      <source>Stem diameter</source>
      <translation>树干直径</translation>
    </message>
    <message>
      <source>Face height</source>
      <translation>坡面高度</translation>
    </message>
    <message>
      <source>The greatest fall straight down the polygon.</source>
      <translation>沿多边形顺坡方向的最大高差。</translation>
    </message>
    <message>
      <source>The mean slope, from the face area and the plan area.</source>
      <translation>平均坡度，由坡面面积和平面面积求得。</translation>
    </message>
    <message>
      <source>The way it faces, clockwise from true north.</source>
      <translation>坡面朝向，自真北顺时针量取。</translation>
    </message>
    <message>
      <source>Elevation of the top</source>
      <translation>顶部高程</translation>
    </message>
    <message>
      <source>In the DEM's datum.</source>
      <translation>采用 DEM 的高程基准。</translation>
    </message>
    <message>
      <source>In plan, from its middle. Empty without a road.</source>
      <translation>自其中心起的平面距离。没有道路时为空。</translation>
    </message>
    <message>
      <source>Runout</source>
      <translation>运动距离</translation>
    </message>
    <message>
      <source>In plan, straight from the start to the end.</source>
      <translation>起点至终点的平面直线距离。</translation>
    </message>
    <message>
      <source>Fall</source>
      <translation>落差</translation>
    </message>
    <message>
      <source>From the start to the end.</source>
      <translation>起点至终点。</translation>
    </message>
    <message>
      <source>Reach angle</source>
      <translation>到达角</translation>
    </message>
    <message>
      <source>Of the straight line from the start to the end.</source>
      <translation>指起点至终点的连线。</translation>
    </message>
    <message>
      <source>Top speed</source>
      <translation>最大速度</translation>
    </message>
    <message>
      <source>The greatest along the path.</source>
      <translation>沿路径的最大值。</translation>
    </message>
    <message>
      <source>Greatest energy</source>
      <translation>最大能量</translation>
    </message>
    <message>
      <source>At the top speed, without spin.</source>
      <translation>最大速度时的能量，不计转动。</translation>
    </message>
    <message>
      <source>How it ends</source>
      <translation>终止方式</translation>
    </message>
    <message>
      <source>stopped, or lost where it ran onto nodata or off the DEM.</source>
      <translation>stopped（停止），进入无数据区或离开 DEM 时为 lost。</translation>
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
      <source>the geometry, its CRS or a used_ column has changed since it was measured: give {layer} again</source>
      <translation>量测之后几何图形、其 CRS 或某个 used_ 字段已改变：请再次给出 {layer}</translation>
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
      <source>{cause} ({count} of {total} features).</source>
      <translation>{cause}（{total} 个要素中的 {count} 个）。</translation>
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
      <source>executor must have a method submit, as a Dask client or a process pool has.</source>
      <translation>executor 必须具有 submit 方法，如 Dask 客户端或进程池。</translation>
    </message>
    <message>
      <source>{source}, remembered</source>
      <translation>{source}（已记住）</translation>
    </message>
    <message>
      <source>formula</source>
      <translation>公式</translation>
    </message>
    <message>
      <source>column</source>
      <translation>字段</translation>
    </message>
    <message>
      <source>outline</source>
      <translation>轮廓</translation>
    </message>
    <message>
      <source>derived</source>
      <translation>推算</translation>
    </message>
    <message>
      <source>default</source>
      <translation>默认值</translation>
    </message>
    <message>
      <source>{name} is as an earlier step was given it, not as in its column or GEOLOGY. FORGET takes those.</source>
      <translation>{name} 采用之前步骤中给出的值，而不是其字段或 GEOLOGY 中的值。FORGET 会改用后者。</translation>
    </message>
    <message>
      <source>{name} now comes from its column or GEOLOGY. To keep what an earlier step had, give it again.</source>
      <translation>{name} 现在取自其字段或 GEOLOGY。要保留之前步骤的值，请再次给出。</translation>
    </message>
    <message>
      <source>{name} came from a formula whose columns have changed since: give it again</source>
      <translation>{name} 来自公式，而其所用字段此后已改变：请再次给出</translation>
    </message>
    <message>
      <source>{name} came from GEOLOGY, but was wrong, or the geometry has changed since: give GEOLOGY again</source>
      <translation>{name} 来自 GEOLOGY，但有误，或几何图形此后已改变：请再次给出 GEOLOGY</translation>
    </message>
    <message>
      <source>{name} was given in an earlier step, but was wrong or its column is gone: give it again</source>
      <translation>{name} 曾在之前的步骤中给出，但有误或其字段已不存在：请再次给出</translation>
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
      <source>another face here runs off the DEM, and may be weaker: give height</source>
      <translation>此处另有坡面延伸到 DEM 之外，且可能更不稳定：请给出 height</translation>
    </message>
    <message>
      <source>the record of earlier inputs is cut short: give them again, with FORGET</source>
      <translation>之前输入的记录不完整：请再次给出，并启用 FORGET</translation>
    </message>
    <message>
      <source>measured on the DEM in an earlier step</source>
      <translation>在之前的步骤中从 DEM 量测</translation>
    </message>
    <message>
      <source>what the DEM showed in an earlier step leaves a doubt: give DEM again</source>
      <translation>之前步骤中 DEM 所显示的情况存在疑点：请再次给出 DEM</translation>
    </message>
    <message>
      <source>its ground came from the DEM in an earlier step: give DEM again</source>
      <translation>其地面在之前的步骤中取自 DEM：请再次给出 DEM</translation>
    </message>
    <message>
      <source>{name} was used in an earlier step: give it again</source>
      <translation>之前的步骤使用了 {name}：请再次给出</translation>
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
      <source>the slope runs off the DEM, and only {seen:.0f} m of it show: give height</source>
      <translation>边坡延伸到 DEM 之外，只能看到其中 {seen:.0f} m：请给出 height</translation>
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
      <source>the class rests on a dip from an uneven top: give dip and dip_dir</source>
      <translation>该等级依据的倾角取自不平整的顶面：请给出 dip 和 dip_dir</translation>
    </message>
    <message>
      <source>dip and dip direction come from different sources</source>
      <translation>倾角和倾向的来源不同</translation>
    </message>
    <message>
      <source>Kept, since it has been changed, is open, or is not from a pack: {kept}. The new file is {new}.</source>
      <translation>因已被更改、正被打开或不属于外业包而保留：{kept}。新文件为 {new}。</translation>
    </message>
    <message>
      <source>From an earlier pack, and not renewed, so perhaps of other sites: {names}.</source>
      <translation>来自之前的外业包且未更新，可能属于其他点：{names}。</translation>
    </message>
    <message>
      <source>Site number</source>
      <translation>点号</translation>
    </message>
    <message>
      <source>{grade} (rockfall alone)</source>
      <translation>{grade}（仅按落石）</translation>
    </message>
    <message>
      <source>This point is on the road. Move it to the slope that you measure.</source>
      <translation>此点位于道路上。请把它移到所量测的边坡上。</translation>
    </message>
    <message>
      <source>Sites in the pack: {count} of {total}.</source>
      <translation>外业包中的点：{total} 个中的 {count} 个。</translation>
    </message>
    <message>
      <source>Site {rank} of INPUT has no point. Give the sites to inspect, and not the ranked road.</source>
      <translation>INPUT 中的第 {rank} 号点没有点几何。请给出待检查点，而不是路段排序结果。</translation>
    </message>
    <message>
      <source>INPUT has no CRS, so there are no latitudes, no GPX and no KML. Assign its CRS to get them.</source>
      <translation>INPUT 没有 CRS，因此没有经纬度、GPX 和 KML。请为其指定 CRS。</translation>
    </message>
    <message>
      <source>The coordinates of INPUT do not fit its CRS. Assign the right one.</source>
      <translation>INPUT 的坐标与其 CRS 不符。请指定正确的坐标系。</translation>
    </message>
    <message>
      <source>INPUT has no sites. Check its selection and its filter.</source>
      <translation>INPUT 中没有点。请检查其选择集和过滤条件。</translation>
    </message>
    <message>
      <source>INPUT has no column rank. Give the sites to inspect of 'Screen a road corridor'.</source>
      <translation>INPUT 没有 rank 字段。请给出“筛查道路沿线”的待检查点。</translation>
    </message>
    <message>
      <source>Sites that have no rank, and come after all others: {count}. The first is {name}.</source>
      <translation>没有排名、排在最后的点：{count}。第一个是 {name}。</translation>
    </message>
    <message>
      <source>Some sites share a rank, and so a number on the maps. Are they from several runs?</source>
      <translation>有些点的排名相同，因而在地图上编号相同。它们是否来自多次运行？</translation>
    </message>
    <message>
      <source>whether the slopes themselves are stable</source>
      <translation>边坡本身是否稳定</translation>
    </message>
    <message>
      <source>Site {rank}</source>
      <translation>待检查点 {rank}</translation>
    </message>
    <message>
      <source>Sites</source>
      <translation>待检查点</translation>
    </message>
    <message>
      <source>ATTITUDES: {count} readings are left out, as the column {column} says that they are not bedding.</source>
      <translation>ATTITUDES：已排除 {count} 个测量值，因为字段 {column} 表明它们不是层面。</translation>
    </message>
    <message>
      <source>ATTITUDES: the column {column} says that no reading is bedding. All were taken as if they were.</source>
      <translation>ATTITUDES：字段 {column} 表明没有测量值是层面。已全部按层面处理。</translation>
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
      <source>No reading in ATTITUDES is within {distance:g} m of any feature, so none was used. Check its CRS, that x and y are not swapped, and ATTITUDE_DISTANCE.</source>
      <translation>ATTITUDES 中没有测量值位于任何要素的 {distance:g} m 以内，因此均未采用。请检查其 CRS、x 与 y 是否颠倒，以及 ATTITUDE_DISTANCE。</translation>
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
      <source>{layer}: the column {column} is read as {name}, taking 1 {unit} as {value}.</source>
      <translation>{layer}：字段 {column} 按 {name} 读取，1 {unit} 折合 {value}。</translation>
    </message>
    <message>
      <source>{layer}: the column {column} is read as {name}.</source>
      <translation>{layer}：字段 {column} 按 {name} 读取。</translation>
    </message>
    <message>
      <source>The columns {names} could each be {name}. Rename one, or name the right one in the parameter.</source>
      <translation>字段 {names} 都可能是 {name}。请重命名其中一个，或在参数中指明正确的字段。</translation>
    </message>
    <message>
      <source>{name}: the columns {names} could each be {role}. Rename all but one.</source>
      <translation>{name}：列 {names} 都可能是 {role}。请只保留一个，重命名其余的列。</translation>
    </message>
    <message>
      <source>{layer}: the column {column} is not read, as {name} comes from the column {other}.</source>
      <translation>{layer}：未读取字段 {column}，因为 {name} 取自字段 {other}。</translation>
    </message>
    <message>
      <source>{layer}: the name of the column {column} is garbled, so it is not read. Set the layer's encoding.</source>
      <translation>{layer}：字段 {column} 的名称为乱码，因此未读取。请设置图层的编码。</translation>
    </message>
    <message>
      <source>{layer}: the column {column} is not read, but looks like {names}. If it is, give it that name.</source>
      <translation>{layer}：未读取字段 {column}，但它像是 {names}。若确实如此，请改用该名称。</translation>
    </message>
    <message>
      <source>decimetres</source>
      <translation>分米</translation>
    </message>
    <message>
      <source>centimetres</source>
      <translation>厘米</translation>
    </message>
    <message>
      <source>millimetres</source>
      <translation>毫米</translation>
    </message>
    <message>
      <source>{name} is an 8-bit raster that looks like a hillshade. Choose a raster of heights. If these are heights, set Z_UNIT (advanced parameters).</source>
      <translation>{name} 是 8 位栅格，像是山体阴影图。请选择高程栅格。若确为高程，请设置 Z_UNIT（高级参数）。</translation>
    </message>
    <message>
      <source>{name} has only values from 0 to 255, as a hillshade has. Check that it holds heights.</source>
      <translation>{name} 的值都在 0 至 255 之间，与山体阴影图相同。请确认它存储的是高程。</translation>
    </message>
    <message>
      <source>{name} rises in level terraces with steps of {step:.1f} m, which will pass for steep faces. It was resampled by nearest neighbour, or its heights were rounded. Use the original, or resample bilinearly.</source>
      <translation>{name} 呈水平台阶状上升，台阶高 {step:.1f} m，会被当作陡坡面。它经过最邻近法重采样，或高程被取整。请使用原始数据，或用双线性法重采样。</translation>
    </message>
    <message>
      <source>{name} has ground at exactly {level:g} beside a wall of {height:.0f} m. It was taken as real, as below a sea cliff. If it is missing ground, set {level:g} as the raster's nodata value.</source>
      <translation>{name} 在 {height:.0f} m 高的陡壁旁有恰为 {level:g} 的地面。已按真实地面处理，如海崖之下。若为缺失数据，请把 {level:g} 设为栅格的无数据值。</translation>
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
      <source>DEM heights are in {unit} ({why}).</source>
      <translation>DEM 的高程单位为{unit}（{why}）。</translation>
    </message>
    <message>
      <source>{name} says that its values are in {stated}. Choose a raster of heights, or set Z_UNIT if it is one.</source>
      <translation>{name} 声明其值的单位为 {stated}。请选择高程栅格。若它确为高程栅格，请设置 Z_UNIT。</translation>
    </message>
    <message>
      <source>{name} gives its unit as {stated}, which is not understood. Its heights were taken as {unit}.</source>
      <translation>{name} 声明的单位 {stated} 无法识别。其高程已按{unit}处理。</translation>
    </message>
    <message>
      <source>{name} says that its heights are in {unit}, but its CRS is in {other}. They were taken as {unit}: if that is wrong, every height is out by a factor of 3.3. Set Z_UNIT (advanced parameters) to say which.</source>
      <translation>{name} 声明其高程单位为{unit}，但其 CRS 的单位为{other}。已按{unit}处理：若不正确，所有高程将相差 3.3 倍。请设置 Z_UNIT（高级参数）加以明确。</translation>
    </message>
    <message>
      <source>GEOLOGY has no column that this algorithm reads. Name its columns as the inputs: {names}.</source>
      <translation>GEOLOGY 没有此算法可读取的字段。请按输入的名称命名其字段：{names}。</translation>
    </message>
    <message>
      <source>Polygon {number} of GEOLOGY</source>
      <translation>GEOLOGY 的第 {number} 个多边形</translation>
    </message>
    <message>
      <source>No feature lies in a polygon of GEOLOGY, so none of its values was used. Check the CRS of both.</source>
      <translation>没有要素位于 GEOLOGY 的多边形内，因此其值均未采用。请检查两者的 CRS。</translation>
    </message>
    <message>
      <source>{problem} in GEOLOGY</source>
      <translation>GEOLOGY 中：{problem}</translation>
    </message>
    <message>
      <source>{name} is not valid UTF-8, and was read as {page}. If its letters look wrong, save it as UTF-8.</source>
      <translation>{name} 不是有效的 UTF-8，已按 {page} 读取。若文字显示有误，请另存为 UTF-8。</translation>
    </message>
    <message>
      <source>{name}: {count} rows have more or fewer cells than the header, and are unknown: lines {lines}.</source>
      <translation>{name}：有 {count} 行的单元格数多于或少于表头，结果为未知：第 {lines} 行。</translation>
    </message>
    <message>
      <source>the dip letter {value} is not a compass point</source>
      <translation>倾向字母 {value} 不是罗盘方位</translation>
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
      <source>The text above its numbers is {line}.</source>
      <translation>其数值上方的文字为 {line}。</translation>
    </message>
    <message>
      <source>{name} has no header that names its columns. Call them dip, and dip_dir or strike.</source>
      <translation>{name} 没有给出列名的表头。请将各列命名为 dip，以及 dip_dir 或 strike。</translation>
    </message>
    <message>
      <source>{name} has no header that says whether it holds strikes or dip directions. Set {parameter} (advanced parameters) to how it is recorded, or add a header such as dip_dir and dip.</source>
      <translation>{name} 没有表头说明其记录的是走向还是倾向。请将 {parameter}（高级参数）设为其记录方式，或添加 dip_dir 和 dip 之类的表头。</translation>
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
      <source>{name} has no rows.</source>
      <translation>{name} 没有数据行。</translation>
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
      <source>{name} must be one of {choices}.</source>
      <translation>{name} 必须是 {choices} 之一。</translation>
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
      <source>Measured on the ground, from 0</source>
      <translation>沿地面量取，从 0 起算</translation>
    </message>
    <message>
      <source>From the M values of the lines</source>
      <translation>取自线的 M 值</translation>
    </message>
    <message>
      <source>{parameter}: the road has no field {name}. Its fields are: {fields}.</source>
      <translation>{parameter}：道路没有字段 {name}。其字段为：{fields}。</translation>
    </message>
    <message>
      <source>ROAD has no M values that follow its length in metres, kilometres, feet or miles. Set ROAD_CHAINAGE to measure it on the ground.</source>
      <translation>ROAD 没有与其长度（米、千米、英尺或英里）相符的 M 值。请把 ROAD_CHAINAGE 设为沿地面量取。</translation>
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
      <source>Chainage is from its M values, which are in {unit}.</source>
      <translation>桩号取自其 M 值，单位为{unit}。</translation>
    </message>
    <message>
      <source>Its M values are not used: set ROAD_CHAINAGE (advanced parameters) to go by them.</source>
      <translation>未使用其 M 值：要采用它们，请设置 ROAD_CHAINAGE（高级参数）。</translation>
    </message>
    <message>
      <source>From {columns}: {tunnels:.0f} m of tunnel, {galleries:.0f} m of gallery, {bridges:.0f} m of bridge.</source>
      <translation>取自 {columns}：隧道 {tunnels:.0f} m，棚洞 {galleries:.0f} m，桥梁 {bridges:.0f} m。</translation>
    </message>
    <message>
      <source>Features of ROAD that were left out, as they have no line or do not fit the layer's CRS: {count}.</source>
      <translation>ROAD 中因没有线或与图层的 CRS 不符而被略过的要素：{count} 个。</translation>
    </message>
    <message>
      <source>{length:.0f} m of ROAD are drawn more than once. The duplicates were left out.</source>
      <translation>ROAD 中有 {length:.0f} m 被重复绘制。重复部分已排除。</translation>
    </message>
    <message>
      <source>{length:.0f} m of ROAD lie within {distance:g} m of another of its lines, and count as a road of their own. If they are duplicates, delete them.</source>
      <translation>ROAD 中有 {length:.0f} m 与其另一条线相距不足 {distance:g} m，按单独的道路计。若为重复，请将其删除。</translation>
    </message>
    <message>
      <source>ROAD: these values name no tunnel, gallery or bridge, and were taken as open road: {values}.</source>
      <translation>ROAD：以下值不表示隧道、棚洞或桥梁，已按露天道路处理：{values}。</translation>
    </message>
    <message>
      <source>These roads lack M values that follow their length, and are measured on the ground from 0: {roads}.</source>
      <translation>以下道路没有与其长度相符的 M 值，已沿地面从 0 量取：{roads}。</translation>
    </message>
    <message>
      <source>The M values of these roads repeat, so that one chainage names several places: {roads}.</source>
      <translation>以下道路的 M 值有重复，同一桩号对应多处位置：{roads}。</translation>
    </message>
    <message>
      <source>On the DEM the road climbs at up to {angle:.0f}°: {where}. That is a tunnel, a gallery or a bridge, or a misplaced line, and the results there do not hold. Mark structures in a field: see ROAD_STRUCTURE.</source>
      <translation>道路在 DEM 上的纵坡高达 {angle:.0f}°：{where}。该处应为隧道、棚洞或桥梁，或线位有误，其结果不成立。请用字段标明构造物：见 ROAD_STRUCTURE。</translation>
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
      <source>{name} {value} looks like t/m³: give it in kN/m³ ({allowed})</source>
      <translation>{name} {value} 像是以 t/m³ 为单位：请以 kN/m³ 给出（{allowed}）</translation>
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
      <source>No feature fixes a plane: {causes}</source>
      <translation>没有要素能确定平面：{causes}</translation>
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
      <source>{count} falls in {years:g} years give a rate of {rate:.3g} falls per m² of face a year (90% interval {low:.3g} to {high:.3g}). The log is taken to cover all of ROAD.</source>
      <translation>{years:g} 年内 {count} 次落石，得出落石率为每平方米坡面每年 {rate:.3g} 次（90% 区间 {low:.3g} 至 {high:.3g}）。记录按覆盖整条 ROAD 计。</translation>
    </message>
    <message>
      <source>The best-ranked {length:.0%} of the road had {count} of the {total} logged falls ({share:.0%}). By chance alone, as many or more have a probability of {chance:.2g}.</source>
      <translation>排名最前的 {length:.0%} 道路占全部 {total} 次记录落石中的 {count} 次（{share:.0%}）。纯属偶然而达到或超过此数的概率为 {chance:.2g}。</translation>
    </message>
    <message>
      <source>So few falls can neither confirm the ranking nor fix the rate well.</source>
      <translation>落石次数太少，既不能证实排序，也难以确定落石率。</translation>
    </message>
    <message>
      <source>EVENTS has no points and no column chainage. Its columns are: {columns}.</source>
      <translation>EVENTS 没有点，也没有 chainage 字段。其字段为：{columns}。</translation>
    </message>
    <message>
      <source>it has no place</source>
      <translation>没有位置</translation>
    </message>
    <message>
      <source>it lies over {limit:g} m from the road</source>
      <translation>距道路超过 {limit:g} m</translation>
    </message>
    <message>
      <source>No fall in EVENTS lies on ROAD.</source>
      <translation>EVENTS 中没有落石位于 ROAD 上。</translation>
    </message>
    <message>
      <source>The chainages of EVENTS go up to only {value:g}, and may be kilometres. Name their column chainage_km or chainage_m.</source>
      <translation>EVENTS 的桩号最大只有 {value:g}，可能以千米为单位。请把该字段命名为 chainage_km 或 chainage_m。</translation>
    </message>
    <message>
      <source>ROAD has several roads, so EVENTS needs a column road_id beside its chainage.</source>
      <translation>ROAD 含有多条道路，因此 EVENTS 除桩号外还需要 road_id 字段。</translation>
    </message>
    <message>
      <source>its road has no chainage {value:g} m</source>
      <translation>其道路没有 {value:g} m 这一桩号</translation>
    </message>
    <message>
      <source>ROAD has no road {name}</source>
      <translation>ROAD 中没有道路 {name}</translation>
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
      <source>{name} has no column susc. Run 'Screen blocks and slopes' on it first, and give its output here.</source>
      <translation>{name} 没有字段 susc。请先对其运行“筛查危岩体与边坡”，再将输出用于此处。</translation>
    </message>
    <message>
      <source>There is nothing to rank the road by. Give INPUT or SOURCES, or turn FIND_SOURCES on.</source>
      <translation>没有可用于道路排序的依据。请给出 INPUT 或 SOURCES，或启用 FIND_SOURCES。</translation>
    </message>
    <message>
      <source>{name} is about rockfall, so it needs SOURCES. Give those, or turn FIND_SOURCES on.</source>
      <translation>{name} 针对落石，因此需要 SOURCES。请给出源区，或启用 FIND_SOURCES。</translation>
    </message>
    <message>
      <source>EVENTS needs YEARS: how long the log has been kept.</source>
      <translation>EVENTS 需要 YEARS，即记录的年数。</translation>
    </message>
    <message>
      <source>No slope has strengths to class it, so segments are ranked by rockfall alone: the face whose blocks arrive, weighed by their energy.</source>
      <translation>没有边坡具备分级所需的强度，因此路段仅按落石排序：到达石块所代表的坡面面积，按其能量加权。</translation>
    </message>
    <message>
      <source>Segments are ranked by the greatest probability of failure that reaches them. Where one is missing, the class stands in for it: high as 1, unknown as 0.5, moderate as 0.1 and low as 0.001.</source>
      <translation>路段按到达该处的最大破坏概率排序。缺少概率时以等级代替：高易发计为 1，未知计为 0.5，中易发计为 0.1，低易发计为 0.001。</translation>
    </message>
    <message>
      <source>Segments are ranked by their worst class (high, unknown, moderate, low). Within it a segment takes the better of its places by the factor against failure and by the rockfall that arrives.</source>
      <translation>路段按最不利等级排序（高易发、未知、中易发、低易发）。同一等级内，取按抗破坏稳定系数与按到达落石两种排名中靠前者。</translation>
    </message>
    <message>
      <source>Rockfall is weighed by traffic.</source>
      <translation>落石按交通量加权。</translation>
    </message>
    <message>
      <source>{total} features: {yes} reach the road, {no} do not, {unknown} are undecided.</source>
      <translation>共 {total} 个要素：{yes} 个到达道路，{no} 个不到达，{unknown} 个未定。</translation>
    </message>
    <message>
      <source>{total} segments: high {high}, unknown {unknown}, moderate {moderate}, low {low}, nothing reaches {clear}, no DEM {no_dem}.</source>
      <translation>共 {total} 个路段：高易发 {high}，未知 {unknown}，中易发 {moderate}，低易发 {low}，无要素到达 {clear}，无 DEM {no_dem}。</translation>
    </message>
    <message>
      <source>By rockfall alone: high {high}, unknown {unknown}, moderate {moderate}, low {low}.</source>
      <translation>仅按落石：高易发 {high}，未知 {unknown}，中易发 {moderate}，低易发 {low}。</translation>
    </message>
    <message>
      <source>Sites to inspect: {count}.</source>
      <translation>待检查点：{count}。</translation>
    </message>
    <message>
      <source>RATE was given, so it is used instead of the log's rate.</source>
      <translation>已给出 RATE，因此用它代替由记录得到的落石率。</translation>
    </message>
    <message>
      <source>Falls onto the road: {falls:.2g} a year.</source>
      <translation>落到道路上的落石：每年 {falls:.2g} 次。</translation>
    </message>
    <message>
      <source>Yearly chance that a moving vehicle is hit: {hit:.2g}. That the hit is fatal: {fatal:.2g}.</source>
      <translation>行驶车辆被击中的年概率：{hit:.2g}。致命击中的年概率：{fatal:.2g}。</translation>
    </message>
    <message>
      <source>{name} has no features, so nothing in it reaches the road.</source>
      <translation>{name} 没有要素，因此其中没有要素到达道路。</translation>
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
      <source>Segments under blocks that ran off the DEM, and may reach them: {count}.</source>
      <translation>位于离开 DEM 的石块下方、可能被其到达的路段：{count}。</translation>
    </message>
    <message>
      <source>Segments under a face that the DEM lacks in part, so that their rockfall is unknown: {count}.</source>
      <translation>上方坡面在 DEM 中部分缺失、因而落石未知的路段：{count}。</translation>
    </message>
    <message>
      <source>Segments under a steep rock face whose rockfall was not simulated, so that they cannot be low: {count}. Give SOURCES on those faces, or turn FIND_SOURCES on.</source>
      <translation>位于未模拟落石的陡峭岩面下方、因而不能为低易发的路段：{count}。请在这些坡面上给出 SOURCES，或启用 FIND_SOURCES。</translation>
    </message>
    <message>
      <source>Segments under a mountain side that goes on rising past the ground searched for sources: {count}. More rock may arrive there than was counted. Raise SOURCE_DISTANCE.</source>
      <translation>上方山坡在源区搜索范围之外仍继续升高的路段：{count}。该处到达的落石可能多于计数。请调大 SOURCE_DISTANCE。</translation>
    </message>
    <message>
      <source>Logged falls where no block arrives, which the rate leaves out: {count:.0f}. At: {where}.</source>
      <translation>在无石块到达处记录的落石（不计入落石率）：{count:.0f}。位置：{where}。</translation>
    </message>
    <message>
      <source>No logged fall lies where blocks arrive, so there is no rate and no yearly risk.</source>
      <translation>没有记录的落石位于石块到达之处，因此没有落石率和年风险。</translation>
    </message>
    <message>
      <source>The DEM has a gap under or beside the road</source>
      <translation>道路下方或旁边的 DEM 有空缺</translation>
    </message>
    <message>
      <source>Rock may arrive: falling blocks ran off the DEM above the road</source>
      <translation>可能有落石到达：石块在道路上方离开了 DEM</translation>
    </message>
    <message>
      <source>Rock may arrive: a source nearby is off the DEM</source>
      <translation>可能有落石到达：附近有源区位于 DEM 之外</translation>
    </message>
    <message>
      <source>A steep rock face stands above the road, and its rockfall was not simulated</source>
      <translation>道路上方有陡峭岩面，其落石未经模拟</translation>
    </message>
    <message>
      <source>The DEM is too steep here for a road: a tunnel or a bridge, or a misplaced line</source>
      <translation>此处 DEM 过陡，不像道路：应为隧道或桥梁，或线位有误</translation>
    </message>
    <message>
      <source>Rock may arrive from higher up the mountain than sources were sought</source>
      <translation>可能有落石来自源区搜索范围以上的山坡</translation>
    </message>
    <message>
      <source>Rock may arrive: the DEM lacks part of a face above the road</source>
      <translation>可能有落石到达：道路上方的坡面在 DEM 中部分缺失</translation>
    </message>
    <message>
      <source>Rockfall is not known: none of the sources could be simulated</source>
      <translation>落石未知：没有任何源区能够模拟</translation>
    </message>
    <message>
      <source>Falls were logged here that the simulation does not explain</source>
      <translation>此处记录的落石无法由模拟解释</translation>
    </message>
    <message>
      <source>low</source>
      <translation>低易发</translation>
    </message>
    <message>
      <source>unknown</source>
      <translation>未知</translation>
    </message>
    <message>
      <source>source {id:.0f}</source>
      <translation>源区 {id:.0f}</translation>
    </message>
    <message>
      <source>{source} ({rise:.0f} m above the road)</source>
      <translation>{source}（高出道路 {rise:.0f} m）</translation>
    </message>
    <message>
      <source>A few stones from {source} reach the road</source>
      <translation>有少量石块从{source}到达道路</translation>
    </message>
    <message>
      <source>Rock or debris falls from {source}, with hard hits of {energy:.0f} kJ</source>
      <translation>落石或碎屑来自{source}，较强冲击达 {energy:.0f} kJ</translation>
    </message>
    <message>
      <source>Rock or debris falls from several faces, most from {source}, with hard hits of {energy:.0f} kJ</source>
      <translation>落石或碎屑来自多个坡面，以{source}为主，较强冲击达 {energy:.0f} kJ</translation>
    </message>
    <message>
      <source>A slope beside the road was not assessed</source>
      <translation>道路旁有一处边坡未评估</translation>
    </message>
    <message>
      <source>A slope {height:.0f} m high at {angle:.0f}° was not assessed</source>
      <translation>一处高 {height:.0f} m、坡角 {angle:.0f}° 的边坡未评估</translation>
    </message>
    <message>
      <source>{name} may reach the road across a gap in the DEM: {why}</source>
      <translation>{name} 可能越过 DEM 的空缺到达道路：{why}</translation>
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
      <source>falling blocks ran off the DEM above it, and may reach it</source>
      <translation>石块在其上方离开了 DEM，可能到达此处</translation>
    </message>
    <message>
      <source>a source nearby is off the DEM</source>
      <translation>附近有源区位于 DEM 之外</translation>
    </message>
    <message>
      <source>rockfall from a steep face above it was not simulated</source>
      <translation>其上方陡坡面的落石未经模拟</translation>
    </message>
    <message>
      <source>the mountain side goes on rising past SOURCE_DISTANCE</source>
      <translation>山坡在 SOURCE_DISTANCE 之外仍继续升高</translation>
    </message>
    <message>
      <source>the DEM lacks part of a face above it, so more may fall</source>
      <translation>其上方坡面在 DEM 中部分缺失，落石可能更多</translation>
    </message>
    <message>
      <source>none of the sources could be simulated</source>
      <translation>没有任何源区能够模拟</translation>
    </message>
    <message>
      <source>falls were logged where no block arrives</source>
      <translation>在无石块到达处有落石记录</translation>
    </message>
    <message>
      <source>the DEM is too steep here for a road</source>
      <translation>此处 DEM 过陡，不像道路</translation>
    </message>
    <message>
      <source>in a gallery, whose roof was not counted as protection</source>
      <translation>位于棚洞内，其顶板未计为防护</translation>
    </message>
    <message>
      <source>on a bridge, which was taken as the ground under it</source>
      <translation>位于桥上，已按桥下地面处理</translation>
    </message>
    <message>
      <source>rockfall figures are rough: only {count:.0f} blocks arrive</source>
      <translation>落石数值较粗略：只有 {count:.0f} 个石块到达</translation>
    </message>
    <message>
      <source>no traffic is given, so it is ranked as the busiest road</source>
      <translation>未给出交通量，因此按最繁忙的道路排序</translation>
    </message>
    <message>
      <source>All of ROAD is marked as tunnel. Check ROAD_STRUCTURE.</source>
      <translation>整条 ROAD 都标为隧道。请检查 ROAD_STRUCTURE。</translation>
    </message>
    <message>
      <source>No part of ROAD lies on the DEM. Check that they cover the same ground, and their CRSs.</source>
      <translation>ROAD 完全不在 DEM 范围内。请检查两者是否覆盖同一区域，以及各自的 CRS。</translation>
    </message>
    <message>
      <source>Road {number}</source>
      <translation>道路 {number}</translation>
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
      <source>FALL_MODERATE must not be greater than FALL_HIGH.</source>
      <translation>FALL_MODERATE 不得大于 FALL_HIGH。</translation>
    </message>
    <message>
      <source>Features of ROAD whose traffic cannot be read, and counts as not given: {count}. The first: {why}.</source>
      <translation>ROAD 中交通量无法读取、按未给出计的要素：{count}。第一个：{why}。</translation>
    </message>
    <message>
      <source>WORKED must be one of {names}.</source>
      <translation>WORKED 必须是 {names} 之一。</translation>
    </message>
    <message>
      <source>INPUT must have from 1 to {most} features, one for each sheet. Select those to explain.</source>
      <translation>INPUT 必须有 1 至 {most} 个要素，每个对应一份计算书。请选中要说明的要素。</translation>
    </message>
    <message>
      <source>Sheets written: {count}.</source>
      <translation>已生成的计算书：{count}。</translation>
    </message>
    <message>
      <source>This feature has no record of its inputs, as outputs of version 0.1 have none. What was typed then is not known: the sheet uses its columns, and defaults.</source>
      <translation>此要素没有输入记录，0.1 版的输出都没有。当时输入的值无从得知：计算书采用其字段和默认值。</translation>
    </message>
    <message>
      <source>This is not the calculation that the layer shows ({susc}, factor {factor}): an input, the geometry, the DEM or the version differs.</source>
      <translation>这不是图层所显示的计算（{susc}，稳定系数 {factor}）：某项输入、几何图形、DEM 或版本不同。</translation>
    </message>
    <message>
      <source>Some sheets differ from the layer's results, and say so at their top.</source>
      <translation>部分计算书与图层的结果不同，已在其顶部注明。</translation>
    </message>
    <message>
      <source>Feature {id}</source>
      <translation>要素 {id}</translation>
    </message>
    <message>
      <source>screened with version {version}</source>
      <translation>用 {version} 版筛查</translation>
    </message>
    <message>
      <source>Site {rank:.0f}: road {road}, {start:,.0f} to {end:,.0f} m</source>
      <translation>待检查点 {rank:.0f}：道路 {road}，{start:,.0f} 至 {end:,.0f} m</translation>
    </message>
    <message>
      <source>Segment of rank {rank:.0f}: road {road}, {start:,.0f} to {end:,.0f} m</source>
      <translation>排名第 {rank:.0f} 的路段：道路 {road}，{start:,.0f} 至 {end:,.0f} m</translation>
    </message>
    <message>
      <source>cannot be read</source>
      <translation>无法读取</translation>
    </message>
    <message>
      <source>missing</source>
      <translation>缺失</translation>
    </message>
    <message>
      <source>column {name}</source>
      <translation>字段 {name}</translation>
    </message>
    <message>
      <source>parameter, given now</source>
      <translation>参数（本次给出）</translation>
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
      <source>CHART cannot be drawn; leave it out to run without it. {why}</source>
      <translation>无法绘制 CHART。将其留空即可在没有图表的情况下运行。{why}</translation>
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
      <source>no input of {name} has a spread, so it has only a class</source>
      <translation>{name} 的输入均无离散性，因此只有等级</translation>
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
      <source>no back-analysis: no slope mechanism has a static factor here</source>
      <translation>未作反分析：此处没有边坡机制具有静力稳定系数</translation>
    </message>
    <message>
      <source>the back-analysis shares the doubts in fos_note</source>
      <translation>反分析同样存在 fos_note 中的疑点</translation>
    </message>
    <message>
      <source>it stands with the least {name} that was tried, so that has no bound</source>
      <translation>在所试的最小 {name} 下仍稳定，因此该值没有界限</translation>
    </message>
    <message>
      <source>it would have stood with the least {name}: check the other strengths, the water and the shape</source>
      <translation>在最小的 {name} 下本应稳定：请检查其他强度、水和形状</translation>
    </message>
    <message>
      <source>no value of {name} alone gives it a factor of 1</source>
      <translation>仅靠 {name} 的任何取值都无法使稳定系数为 1</translation>
    </message>
    <message>
      <source>{unit}: slopes that stand need more {name} than slopes that failed can have had. The mechanism ({mechanism}), the water or the unit is wrong.</source>
      <translation>{unit}：稳定边坡所需的 {name} 大于已破坏边坡可能具有的值。机制（{mechanism}）、水或单元划分有误。</translation>
    </message>
    <message>
      <source>at least {value} (feature {id})</source>
      <translation>至少 {value}（要素 {id}）</translation>
    </message>
    <message>
      <source>at most {value} (feature {id})</source>
      <translation>至多 {value}（要素 {id}）</translation>
    </message>
    <message>
      <source>{unit}, {mechanism}: {name} is {bounds}.</source>
      <translation>{unit}，{mechanism}：{name} 为{bounds}。</translation>
    </message>
    <message>
      <source>Further bounds, which are not listed: {count}.</source>
      <translation>其他未列出的界限：{count}。</translation>
    </message>
    <message>
      <source>Do not copy these into the inputs: every standing slope would then pass when dry.</source>
      <translation>请勿把这些值抄入输入：否则所有现存边坡在无水时都会通过验算。</translation>
    </message>
    <message>
      <source>All features</source>
      <translation>全部要素</translation>
    </message>
    <message>
      <source>Outside GEOLOGY</source>
      <translation>GEOLOGY 之外</translation>
    </message>
    <message>
      <source>{failure} ({name})</source>
      <translation>{failure}（{name}）</translation>
    </message>
    <message>
      <source>{failure} was classed in an earlier step: give its inputs again</source>
      <translation>{failure}已在之前的步骤中分级：请再次给出其输入</translation>
    </message>
    <message>
      <source>more may be needed, as not all is known of {failure}</source>
      <translation>可能还需要更多措施，因为对{failure}的了解不完整</translation>
    </message>
    <message>
      <source>{measure} leaves {failure}, but for the rest: {words}</source>
      <translation>{measure}不能解决{failure}，对其余部分：{words}</translation>
    </message>
    <message>
      <source>{measure} is not computed for {failure}</source>
      <translation>未针对{failure}计算{measure}</translation>
    </message>
    <message>
      <source>{remedies}. More may be needed, as not all is known</source>
      <translation>{remedies}。由于了解不完整，可能还需要更多措施</translation>
    </message>
    <message>
      <source>; or </source>
      <translation>；或</translation>
    </message>
    <message>
      <source>No single measure that was tried is enough: it needs an engineer's design</source>
      <translation>所试的单项措施均不够：需要工程师设计</translation>
    </message>
    <message>
      <source>Nothing is needed against what was checked</source>
      <translation>就已验算的内容而言无需治理</translation>
    </message>
    <message>
      <source>It is below its target, but no remedy could be worked out</source>
      <translation>低于目标值，但无法算出治理措施</translation>
    </message>
    <message>
      <source>Not known, as its class is unknown</source>
      <translation>未知，因为其等级未知</translation>
    </message>
    <message>
      <source>Remedies: found for {found}, none is enough for {none}, not needed for {low}, unknown for {unknown}.</source>
      <translation>治理措施：已找到 {found}，均不够 {none}，不需要 {low}，未知 {unknown}。</translation>
    </message>
    <message>
      <source>The quantities are for ranking and budgets, not a design.</source>
      <translation>这些工程量用于排序和预算，并非设计。</translation>
    </message>
    <message>
      <source>anchors alone do not cure {failure}</source>
      <translation>仅靠锚固不能解决{failure}</translation>
    </message>
    <message>
      <source>anchors at this plunge that hold one body push another out: change anch_dip</source>
      <translation>在此倾角下，稳住一个块体的锚固会把另一个推出：请更改 anch_dip</translation>
    </message>
    <message>
      <source>anchor it with {force:.0f} kN per metre of slope, at a plunge of {plunge:g}°</source>
      <translation>按每米边坡 {force:.0f} kN 锚固，倾角 {plunge:g}°</translation>
    </message>
    <message>
      <source>support the face with {force:.0f} kN per metre of slope, horizontally</source>
      <translation>按每米边坡 {force:.0f} kN 水平支护坡面</translation>
    </message>
    <message>
      <source>{support}, on a facing that holds the surface</source>
      <translation>{support}，并设稳住表层的护面</translation>
    </message>
    <message>
      <source>only slabs and wedges have a best direction for anchors</source>
      <translation>只有板状体和楔形体才有最优锚固方向</translation>
    </message>
    <message>
      <source>support</source>
      <translation>支护</translation>
    </message>
    <message>
      <source>drainage is not enough: even when dry, there is too little margin against {failure}</source>
      <translation>排水不够：即使无水，抵抗{failure}的安全储备仍不足</translation>
    </message>
    <message>
      <source>drained, it has {inputs}</source>
      <translation>排水后为 {inputs}</translation>
    </message>
    <message>
      <source>drain {share:.0f}% of its water</source>
      <translation>排除其 {share:.0f}% 的水</translation>
    </message>
    <message>
      <source>give its water an outlet at the toe</source>
      <translation>在坡脚设置出水口</translation>
    </message>
    <message>
      <source>drainage</source>
      <translation>排水</translation>
    </message>
    <message>
      <source>cutting back as far as {angle:.0f}° does not cure {failure}</source>
      <translation>削坡至 {angle:.0f}° 仍不能解决{failure}</translation>
    </message>
    <message>
      <source>{failure} governs the cut</source>
      <translation>削坡由{failure}控制</translation>
    </message>
    <message>
      <source>cut the face back to {angle:g}°, which moves its crest back {back:.1f} m</source>
      <translation>削坡至 {angle:g}°，坡肩后退 {back:.1f} m</translation>
    </message>
    <message>
      <source>cutting back</source>
      <translation>削坡</translation>
    </message>
    <message>
      <source>after the cut it has {inputs}</source>
      <translation>削坡后为 {inputs}</translation>
    </message>
    <message>
      <source>after the cut its class would be unknown, as {cause}</source>
      <translation>削坡后其等级将为未知，因为{cause}</translation>
    </message>
    <message>
      <source>the true factor may be lower than the one computed</source>
      <translation>真实的稳定系数可能低于计算值</translation>
    </message>
    <message>
      <source>underpinning cannot be enough: the block is not low even without a cavity</source>
      <translation>嵌补不可能足够：即使没有岩腔，该危岩体也不是低易发</translation>
    </message>
    <message>
      <source>underpin it: fill {depth:.2f} m of the cavity, so that none is deeper than {left:.2f} m</source>
      <translation>嵌补：填实岩腔 {depth:.2f} m，使各岩腔均不深于 {left:.2f} m</translation>
    </message>
    <message>
      <source>underpinning</source>
      <translation>嵌补</translation>
    </message>
    <message>
      <source>no {name}</source>
      <translation>没有 {name}</translation>
    </message>
    <message>
      <source>{name} must be a whole number, not {value:g}.</source>
      <translation>{name} 必须是整数，而不是 {value:g}。</translation>
    </message>
    <message>
      <source>not simulated: {why}</source>
      <translation>未模拟：{why}</translation>
    </message>
    <message>
      <source>{problem}, so it was not used</source>
      <translation>{problem}，因此未采用</translation>
    </message>
    <message>
      <source>the polygon was reshaped, so its area was measured anew</source>
      <translation>多边形已被修改，因此重新量测了面积</translation>
    </message>
    <message>
      <source>{share:.0%} of it has no DEM, and releases nothing</source>
      <translation>其中 {share:.0%} 没有 DEM，不释放石块</translation>
    </message>
    <message>
      <source>its blocks stop at once: check that it lies on the face, not behind its top</source>
      <translation>其石块立即停止：请确认它位于坡面上，而不是坡顶之后</translation>
    </message>
    <message>
      <source>Blocks of {mass:.0f} kg: {blocks}, from {sources} sources with {area:.0f} m² of face. Ground friction {friction:g}°, seed {seed}.</source>
      <translation>{mass:.0f} kg 的石块：{blocks} 个，来自 {sources} 个源区，坡面共 {area:.0f} m²。地面摩擦角 {friction:g}°，随机种子 {seed}。</translation>
    </message>
    <message>
      <source>Blocks that ran onto nodata or off the DEM, and were followed no farther: {count} of {total}.</source>
      <translation>进入无数据区或离开 DEM、未再追踪的石块：{total} 个中的 {count} 个。</translation>
    </message>
    <message>
      <source>Sources that were not simulated, so that the ground below may look safe: {count}.</source>
      <translation>未模拟、因而其下方地面可能显得安全的源区：{count}。</translation>
    </message>
    <message>
      <source>Sources that lie partly on nodata or off the DEM: {count}.</source>
      <translation>部分位于无数据区或 DEM 之外的源区：{count}。</translation>
    </message>
    <message>
      <source>Sources with a cell that cannot be read: {count}.</source>
      <translation>含有无法读取的单元格的源区：{count}。</translation>
    </message>
    <message>
      <source>Sources whose area no longer fits their polygon: {count}.</source>
      <translation>面积与多边形不再相符的源区：{count}。</translation>
    </message>
    <message>
      <source>Sources whose blocks go nowhere: {count}.</source>
      <translation>石块不运动的源区：{count}。</translation>
    </message>
    <message>
      <source>Sources whose area is less than their polygon covers in plan: {count}.</source>
      <translation>area 小于其多边形平面面积的源区：{count}。</translation>
    </message>
    <message>
      <source>The first is source {id}: {note}.</source>
      <translation>第一个是源区 {id}：{note}。</translation>
    </message>
    <message>
      <source>The first is source {id}.</source>
      <translation>第一个是源区 {id}。</translation>
    </message>
    <message>
      <source>SOURCES has no features, so there is nothing to release blocks from.</source>
      <translation>SOURCES 没有要素，因此无处释放石块。</translation>
    </message>
    <message>
      <source>No feature of SOURCES can release blocks. Source {id}: {why}. Check their CRS and that of the DEM.</source>
      <translation>SOURCES 中没有要素能释放石块。源区 {id}：{why}。请检查源区和 DEM 的 CRS。</translation>
    </message>
    <message>
      <source>The run needs {count:.0f} blocks or more, and the limit is {limit}. Lower BLOCKS, or use fewer sources.</source>
      <translation>本次运行至少需要 {count:.0f} 个石块，而上限为 {limit}。请调小 BLOCKS，或减少源区。</translation>
    </message>
    <message>
      <source>The run needs {count:.0f} blocks or more, and the limit is {limit}. Lower EFFORT, or use fewer sources.</source>
      <translation>本次运行至少需要 {count:.0f} 个石块，而上限为 {limit}。请调小 EFFORT，或减少源区。</translation>
    </message>
    <message>
      <source>No part of {name} lies on the DEM, so it has no effect. Check its CRS.</source>
      <translation>{name} 完全不在 DEM 上，因此不起作用。请检查其 CRS。</translation>
    </message>
    <message>
      <source>{name} needs a column {column}: {meaning}. Its columns are: {columns}.</source>
      <translation>{name} 需要字段 {column}：{meaning}。其字段为：{columns}。</translation>
    </message>
    <message>
      <source>it is not a line</source>
      <translation>它不是线</translation>
    </message>
    <message>
      <source>it is not a polygon</source>
      <translation>它不是多边形</translation>
    </message>
    <message>
      <source>{name} has no features, and is left out.</source>
      <translation>{name} 没有要素，已排除。</translation>
    </message>
    <message>
      <source>{name} is empty</source>
      <translation>{name} 为空</translation>
    </message>
    <message>
      <source>capacity is empty: for a ditch or an embankment write unlimited, or a large number</source>
      <translation>capacity 为空：对落石槽或拦石堤，请填 unlimited 或一个大数</translation>
    </message>
    <message>
      <source>No feature of {name} can be used. Feature {id}: {why}.</source>
      <translation>{name} 中没有可用的要素。要素 {id}：{why}。</translation>
    </message>
    <message>
      <source>Features of {name} that were left out: {count}. The first is feature {id}: {why}.</source>
      <translation>{name} 中被排除的要素：{count}。第一个是要素 {id}：{why}。</translation>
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
      <source>no mechanism fits. Missing: {missing}</source>
      <translation>没有适用的破坏机制。缺少：{missing}</translation>
    </message>
    <message>
      <source>{inputs} for {name}</source>
      <translation>{name} 所需的 {inputs}</translation>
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
      <source>There are no features to screen.</source>
      <translation>没有可筛查的要素。</translation>
    </message>
    <message>
      <source>Stability is unknown for every feature, which does not mean safe. {causes} Give what is missing as a column, as a parameter or through geological units; a DEM gives heights and angles.</source>
      <translation>所有要素的稳定性均为未知，这并不表示安全。{causes} 请以字段、参数或地质单元给出缺少的内容，高度和角度可由 DEM 提供。</translation>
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
      <source>Unknown does not mean safe. The columns why and fos_note say what each lacks.</source>
      <translation>未知不等于安全。why 和 fos_note 列说明各要素缺少什么。</translation>
    </message>
    <message>
      <source>no factor was computed: what was checked cannot occur here, so give the inputs of another mechanism</source>
      <translation>未算出任何稳定系数：所验算的破坏在此不可能发生，请给出其他机制的输入</translation>
    </message>
    <message>
      <source>{name} is {now} in this run, but was {before} when some of these features were screened.</source>
      <translation>本次运行中 {name} 为 {now}，但其中部分要素筛查时为 {before}。</translation>
    </message>
    <message>
      <source>INPUT was screened before, but has no record of its inputs, as outputs of version 0.1 have none. What was typed or taken from other layers then is not known now: give it again, or defaults are used.</source>
      <translation>INPUT 曾被筛查过，但没有输入记录，0.1 版的输出都没有。当时输入的或取自其他图层的值现已无从得知：请再次给出，否则采用默认值。</translation>
    </message>
    <message>
      <source>The DEM gives other heights than in the earlier step. If it should not, check DEM and Z_UNIT.</source>
      <translation>DEM 给出的高度与之前步骤不同。若不应如此，请检查 DEM 和 Z_UNIT。</translation>
    </message>
    <message>
      <source>used a slope {height:.1f} m high, facing {azimuth:.0f}°</source>
      <translation>采用了高 {height:.1f} m、坡向 {azimuth:.0f}° 的边坡</translation>
    </message>
    <message>
      <source>{what} when dry</source>
      <translation>无水时{what}</translation>
    </message>
    <message>
      <source>{what} when wet</source>
      <translation>充水时{what}</translation>
    </message>
    <message>
      <source>{what} in an earthquake</source>
      <translation>地震时{what}</translation>
    </message>
    <message>
      <source>Nothing drives {failure}</source>
      <translation>没有导致{failure}的驱动力</translation>
    </message>
    <message>
      <source>Classed for {failure} in an earlier step</source>
      <translation>已在之前的步骤中针对{failure}分级</translation>
    </message>
    <message>
      <source>Not known for {failure}: {cause}</source>
      <translation>{failure}的情况未知：{cause}</translation>
    </message>
    <message>
      <source>{happens} (factor {factor})</source>
      <translation>{happens}（稳定系数 {factor}）</translation>
    </message>
    <message>
      <source>{happens} (factor {factor}), but it does not fall</source>
      <translation>{happens}（稳定系数 {factor}），但不会崩落</translation>
    </message>
    <message>
      <source>Too little margin against {failure} (factor {factor})</source>
      <translation>抵抗{failure}的安全储备不足（稳定系数 {factor}）</translation>
    </message>
    <message>
      <source>Holds against {failure} (factor {factor})</source>
      <translation>可抵抗{failure}（稳定系数 {factor}）</translation>
    </message>
    <message>
      <source>ROAD is longer than {limit:.0f} km. Check its CRS, or run it in parts.</source>
      <translation>ROAD 长度超过 {limit:.0f} km。请检查其 CRS，或分段运行。</translation>
    </message>
    <message>
      <source>All of ROAD is in tunnels, so it has no slopes beside it.</source>
      <translation>整条 ROAD 都在隧道内，因此两侧没有边坡。</translation>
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
      <source>above a tunnel's portal</source>
      <translation>位于隧道洞口上方</translation>
    </message>
    <message>
      <source>beyond the end of the road</source>
      <translation>位于道路端点之外</translation>
    </message>
    <message>
      <source>the road is in a gallery</source>
      <translation>道路位于棚洞内</translation>
    </message>
    <message>
      <source>seen from the ground under a bridge</source>
      <translation>从桥下地面量取</translation>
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
      <source>overall slope, with a steeper face in it</source>
      <translation>整体边坡，其中含有更陡的坡面</translation>
    </message>
    <message>
      <source>the ground behind the crest slopes at {raw:.0f}°, taken as {used:.0f}°</source>
      <translation>坡顶后方地面的坡度为 {raw:.0f}°，按 {used:.0f}° 计</translation>
    </message>
    <message>
      <source>Rockfall sources: {count}, with {area:.0f} m² of face. Cells from {slope:.1f}° count as steep.</source>
      <translation>落石源区：{count} 个，坡面共 {area:.0f} m²。坡度不小于 {slope:.1f}° 的像元计为陡坡。</translation>
    </message>
    <message>
      <source>The DEM shows no steep face above the road. Cuts too small for its cells may still shed rock.</source>
      <translation>DEM 未显示道路上方有陡坡面。小到像元无法反映的路堑仍可能产生落石。</translation>
    </message>
    <message>
      <source>The DEM shows no steep face. Check Z_UNIT, or lower SOURCE_SLOPE or MIN_HEIGHT.</source>
      <translation>DEM 未显示陡坡面。请检查 Z_UNIT，或调小 SOURCE_SLOPE 或 MIN_HEIGHT。</translation>
    </message>
    <message>
      <source>The DEM has more than {limit} sources. Clip it, give a road, or raise SOURCE_SLOPE or MIN_HEIGHT.</source>
      <translation>DEM 中的源区超过 {limit} 个。请裁剪 DEM、给出道路，或调大 SOURCE_SLOPE 或 MIN_HEIGHT。</translation>
    </message>
    <message>
      <source>The DEM's cells are {size:.2g} m wide. Check its CRS, or resample it to {limit:g} m or more.</source>
      <translation>DEM 的像元宽 {size:.2g} m。请检查其 CRS，或重采样到 {limit:g} m 以上。</translation>
    </message>
    <message>
      <source>No part of ROAD lies on the DEM outside tunnels. Check that they cover the same ground, and their CRSs.</source>
      <translation>ROAD 在隧道以外的部分完全不在 DEM 上。请检查两者是否覆盖同一区域，以及各自的坐标系。</translation>
    </message>
    <message>
      <source>The DEM's cells are {size:.1f} m wide. Cells over {limit:g} m miss low cuts and small cliffs, and smooth benches and ditches away. Where no rockfall shows, there may still be some.</source>
      <translation>DEM 的像元宽 {size:.1f} m。大于 {limit:g} m 的像元会漏掉低矮路堑和小陡崖，并抹平平台和沟槽。未显示落石之处仍可能有落石。</translation>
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
      <source>Date</source>
      <translation>日期</translation>
    </message>
    <message>
      <source>Of the visit, such as 2025-06-30.</source>
      <translation>调查日期，如 2025-06-30。</translation>
    </message>
    <message>
      <source>Surveyor</source>
      <translation>调查人</translation>
    </message>
    <message>
      <source>Who made the visit.</source>
      <translation>进行调查的人员。</translation>
    </message>
    <message>
      <source>Photo</source>
      <translation>照片</translation>
    </message>
    <message>
      <source>The path of a picture, from the project's folder.</source>
      <translation>图片的路径，相对于工程文件夹。</translation>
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
      <source>Fails</source>
      <translation>发生破坏</translation>
    </message>
    <message>
      <source>failure</source>
      <translation>破坏</translation>
    </message>
    <message>
      <source>the weakest of several faces at this feature was used</source>
      <translation>采用了此要素处多个坡面中最不利的一个</translation>
    </message>
    <message>
      <source>nothing drives {failure}</source>
      <translation>没有导致{failure}的驱动力</translation>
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
      <source>half the height, or less on steep bedding</source>
      <translation>高度的一半，层面较陡时更小</translation>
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
      <source>Ren et al. (2026), PLoS One 21(2): e0342903, extended to an inclined face and an earthquake</source>
      <translation>Ren 等（2026），PLoS One 21(2): e0342903，并推广到倾斜坡面和地震</translation>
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
      <source>Slides on bedding</source>
      <translation>顺层滑动</translation>
    </message>
    <message>
      <source>sliding on bedding</source>
      <translation>顺层滑动</translation>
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
      <source>taken as dry</source>
      <translation>按无水计</translation>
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
      <source>it stands only by another site's cohesion: give cohesion</source>
      <translation>仅靠另一场地的黏聚力才稳定：请给出 cohesion</translation>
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
      <source>the bedding is about as steep as the face, so a slab can slide or buckle: inspect it</source>
      <translation>层面与坡面陡度相近，岩板可能滑动或溃屈：请现场检查</translation>
    </message>
    <message>
      <source>the beds dip steeply into the slope and can topple: give friction, and run joints too</source>
      <translation>岩层陡倾坡内，可能倾倒：请给出 friction，并同时运行 joints</translation>
    </message>
    <message>
      <source>section along the dip</source>
      <translation>沿倾向的剖面</translation>
    </message>
    <message>
      <source>Angle from the face's azimuth</source>
      <translation>与坡向的夹角</translation>
    </message>
    <message>
      <source>Dip in the section</source>
      <translation>剖面内的倾角</translation>
    </message>
    <message>
      <source>Thrust of that water</source>
      <translation>该水的推力</translation>
    </message>
    <message>
      <source>Uplift on the base</source>
      <translation>基底扬压力</translation>
    </message>
    <message>
      <source>The fissure is where it gives the lowest factor, of all the places searched.</source>
      <translation>在所有搜索过的位置中，裂隙取稳定系数最小之处。</translation>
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
      <source>With ru, without kh. Empty if ru is 0.</source>
      <translation>计入 ru，不计 kh。ru 为 0 时为空。</translation>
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
      <source>generalized Hoek–Brown strength on a toe circle, by a stress function or Bishop (1955)</source>
      <translation>过坡脚圆弧上的广义 Hoek–Brown 强度，采用应力函数法或 Bishop (1955) 法</translation>
    </message>
    <message>
      <source>Rotational failure through a closely fractured rock mass with generalized Hoek–Brown strength.</source>
      <translation>碎裂岩体中的旋转破坏，采用广义 Hoek–Brown 强度准则。</translation>
    </message>
    <message>
      <source>Use it where no single joint or bed controls the slope. The intact strength is in MPa. Give ru for a wet case besides the dry one and the earthquake.</source>
      <translation>适用于不受单一节理或层面控制的边坡。完整岩石强度以 MPa 计。给出 ru 可在无水和地震工况之外增加充水工况。</translation>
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
      <source>Slides through the rock mass</source>
      <translation>岩体整体滑动</translation>
    </message>
    <message>
      <source>a slide through the rock mass</source>
      <translation>岩体整体滑动</translation>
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
      <source>taken as undisturbed: give disturb if it was blasted</source>
      <translation>按未扰动计：若经过爆破，请给出 disturb</translation>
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
      <source>steep face, on which this factor is less certain</source>
      <translation>坡面较陡，此稳定系数的把握较小</translation>
    </message>
    <message>
      <source>a slide that reaches farther back may be weaker still</source>
      <translation>向后延伸更远的滑动可能更不稳定</translation>
    </message>
    <message>
      <source>the earthquake pulls a slab off the face</source>
      <translation>地震使岩板从坡面拉脱</translation>
    </message>
    <message>
      <source>the search did not converge in one scenario</source>
      <translation>搜索在一种工况下未收敛</translation>
    </message>
    <message>
      <source>Tensile strength</source>
      <translation>抗拉强度</translation>
    </message>
    <message>
      <source>Radius</source>
      <translation>半径</translation>
    </message>
    <message>
      <source>Base angle</source>
      <translation>底面倾角</translation>
    </message>
    <message>
      <source>Base length</source>
      <translation>底滑面长度</translation>
    </message>
    <message>
      <source>Weight</source>
      <translation>重量</translation>
    </message>
    <message>
      <source>Centroid, below the centre</source>
      <translation>形心在圆心之下的距离</translation>
    </message>
    <message>
      <source>Driving</source>
      <translation>下滑项</translation>
    </message>
    <message>
      <source>Driving force</source>
      <translation>下滑力</translation>
    </message>
    <message>
      <source>Resisting force</source>
      <translation>抗滑力</translation>
    </message>
    <message>
      <source>Slices are numbered from the toe. Their effective stresses are iterated until the body is in equilibrium: {share:.0%} by Bishop's method, and the rest by the stress function.</source>
      <translation>条块自坡脚起编号。其有效应力迭代至滑体平衡：{share:.0%} 按 Bishop 法，其余按应力函数法。</translation>
    </message>
    <message>
      <source>Normal stress</source>
      <translation>法向应力</translation>
    </message>
    <message>
      <source>Shear strength</source>
      <translation>抗剪强度</translation>
    </message>
    <message>
      <source>Joint friction angle</source>
      <translation>节理摩擦角</translation>
    </message>
    <message>
      <source>For the sets that have none of their own in JOINT_SETS.</source>
      <translation>用于在 JOINT_SETS 中没有自身取值的节理组。</translation>
    </message>
    <message>
      <source>from JOINT_SETS</source>
      <translation>取自 JOINT_SETS</translation>
    </message>
    <message>
      <source>Joint cohesion</source>
      <translation>节理黏聚力</translation>
    </message>
    <message>
      <source>For the sets that have none of their own in JOINT_SETS. Toppling takes no account of it.</source>
      <translation>用于在 JOINT_SETS 中没有自身取值的节理组。倾倒计算不考虑它。</translation>
    </message>
    <message>
      <source>Tensile strength of the layers</source>
      <translation>岩层抗拉强度</translation>
    </message>
    <message>
      <source>Of the rock between the joints of a set. With jt_space, it holds unbroken layers against toppling.</source>
      <translation>指一组节理之间的岩石。与 jt_space 一起，使未断裂的岩层抵抗倾倒。</translation>
    </message>
    <message>
      <source>Joint spacing</source>
      <translation>节理间距</translation>
    </message>
    <message>
      <source>The thickness of the layers or columns that may topple.</source>
      <translation>可能倾倒的岩层或岩柱的厚度。</translation>
    </message>
    <message>
      <source>thin layers</source>
      <translation>薄层</translation>
    </message>
    <message>
      <source>Joint persistence</source>
      <translation>节理延续性</translation>
    </message>
    <message>
      <source>The greatest length of a joint. It limits the size of wedges and slabs.</source>
      <translation>节理的最大长度。它限制楔形体和板状体的大小。</translation>
    </message>
    <message>
      <source>unlimited</source>
      <translation>不限</translation>
    </message>
    <message>
      <source>Joint scatter</source>
      <translation>节理离散度</translation>
    </message>
    <message>
      <source>The angular standard deviation of a set's poles: 81° over the root of Fisher's K.</source>
      <translation>一组节理极点的角标准差：81° 除以 Fisher 常数 K 的平方根。</translation>
    </message>
    <message>
      <source>that of a set's readings, else 0°</source>
      <translation>取该组测量值的离散度，否则为 0°</translation>
    </message>
    <message>
      <source>Joint domain</source>
      <translation>节理分区</translation>
    </message>
    <message>
      <source>A feature has the sets of JOINT_SETS that name its domain, and those that name none.</source>
      <translation>要素采用 JOINT_SETS 中写有其分区的节理组，以及未写分区的节理组。</translation>
    </message>
    <message>
      <source>the sets without a domain</source>
      <translation>未写分区的节理组</translation>
    </message>
    <message>
      <source>Water in the joint sets</source>
      <translation>节理组的充水比例</translation>
    </message>
    <message>
      <source>As a share of their height: 0 is dry, and 1 is full.</source>
      <translation>占其高度的比例：0 为无水，1 为充满。</translation>
    </message>
    <message>
      <source>Joint failure type</source>
      <translation>节理破坏类型</translation>
    </message>
    <message>
      <source>Of the lowest factor: wedge, wedge-one (on one joint), lift-off, plane, or block or flexural toppling.</source>
      <translation>对应最小稳定系数：wedge、wedge-one（沿单一节理）、lift-off、plane，或 block、flexural 倾倒。</translation>
    </message>
    <message>
      <source>Governing joint sets</source>
      <translation>控制节理组</translation>
    </message>
    <message>
      <source>Their names, as in the log. Of a wedge that slides on one joint, that one is first.</source>
      <translation>名称与日志中一致。沿单一节理滑动的楔形体，该节理列在前面。</translation>
    </message>
    <message>
      <source>Joint wedge factor</source>
      <translation>节理楔形体稳定系数</translation>
    </message>
    <message>
      <source>The lowest over all pairs of sets, with water.</source>
      <translation>所有节理组两两组合中的最小值，计入水。</translation>
    </message>
    <message>
      <source>Joint slab factor</source>
      <translation>节理板状体稳定系数</translation>
    </message>
    <message>
      <source>The lowest over all sets, with water.</source>
      <translation>所有节理组中的最小值，计入水。</translation>
    </message>
    <message>
      <source>Toppling factor</source>
      <translation>倾倒稳定系数</translation>
    </message>
    <message>
      <source>The lowest over all sets, dry and without cohesion.</source>
      <translation>所有节理组中的最小值，不计水和黏聚力。</translation>
    </message>
    <message>
      <source>Joint factor</source>
      <translation>节理稳定系数</translation>
    </message>
    <message>
      <source>The lowest of all three, without water.</source>
      <translation>三者中的最小值，不计水。</translation>
    </message>
    <message>
      <source>Joint class</source>
      <translation>节理等级</translation>
    </message>
    <message>
      <source>high below 1, moderate below the required factor or from a jt_fails of 0.1, else low; unknown if it could not be computed.</source>
      <translation>小于 1 为 high，小于要求的安全系数或 jt_fails 达到 0.1 为 moderate，否则为 low。无法计算时为 unknown。</translation>
    </message>
    <message>
      <source>Joint wedge volume</source>
      <translation>节理楔形体体积</translation>
    </message>
    <message>
      <source>Where a wedge has the lowest factor.</source>
      <translation>仅当楔形体的稳定系数最小时有值。</translation>
    </message>
    <message>
      <source>Share of joints that can slide</source>
      <translation>可能滑动的节理比例</translation>
    </message>
    <message>
      <source>Of samples of the scattered sets, those that free a wedge or slab. Empty without scatter.</source>
      <translation>在离散节理组的样本中，能形成可动楔形体或板状体的比例。无离散度时为空。</translation>
    </message>
    <message>
      <source>Share of joints that slide</source>
      <translation>发生滑动的节理比例</translation>
    </message>
    <message>
      <source>Of all those samples, the ones with a static factor below 1. It is for one random meeting of joints, not for the whole cut or a year.</source>
      <translation>所有这些样本中静力稳定系数小于 1 的比例。它针对一次随机的节理交会，而不是整个路堑或一年。</translation>
    </message>
    <message>
      <source>jt_phi missing or empty, for the set {name}</source>
      <translation>节理组 {name} 的 jt_phi 缺失或为空</translation>
    </message>
    <message>
      <source>jt_domain missing or empty</source>
      <translation>jt_domain 缺失或为空</translation>
    </message>
    <message>
      <source>JOINT_SETS has no set for this jt_domain</source>
      <translation>JOINT_SETS 中没有此 jt_domain 的节理组</translation>
    </message>
    <message>
      <source>no joint set: give JOINT_SETS, or the bedding's dip, dip_dir and friction</source>
      <translation>没有节理组：请给出 JOINT_SETS，或层面的 dip、dip_dir 和 friction</translation>
    </message>
    <message>
      <source>no JOINT_SETS, so only the bedding was tried</source>
      <translation>没有 JOINT_SETS，因此只验算了层面</translation>
    </message>
    <message>
      <source>no jt_domain, so only the sets without a domain were used</source>
      <translation>没有 jt_domain，因此只采用了未写分区的节理组</translation>
    </message>
    <message>
      <source>JOINT_SETS does not name this jt_domain, so only the sets without a domain were used</source>
      <translation>JOINT_SETS 中没有此 jt_domain，因此只采用了未写分区的节理组</translation>
    </message>
    <message>
      <source>{name} not used: every set has its own</source>
      <translation>未采用 {name}：每个节理组都有自己的值</translation>
    </message>
    <message>
      <source>the bedding is not one of the sets, for lack of dip_dir or friction</source>
      <translation>因缺少 dip_dir 或 friction，层面未作为节理组</translation>
    </message>
    <message>
      <source>the beds dip steeply into the slope and may topple: give friction</source>
      <translation>岩层陡倾坡内，可能倾倒：请给出 friction</translation>
    </message>
    <message>
      <source>Joint sets or readings</source>
      <translation>节理组或测量值</translation>
    </message>
    <message>
      <source>A table with dip and either dip_dir or strike. Up to eight rows are one set each; more are compass readings, and are grouped into sets. Optional columns: jt_set to name the sets yourself, jt_domain, and each set's jt_phi, jt_c, jt_tens, jt_space, jt_persist and jt_scatter.</source>
      <translation>带有 dip，以及 dip_dir 或 strike 的表。不超过八行时每行为一组，更多时视为罗盘测量值并自动分组。可选字段：用于自行命名节理组的 jt_set、jt_domain，以及各组的 jt_phi、jt_c、jt_tens、jt_space、jt_persist 和 jt_scatter。</translation>
    </message>
    <message>
      <source>A wedge slides out</source>
      <translation>楔形体滑出</translation>
    </message>
    <message>
      <source>sliding of a wedge</source>
      <translation>楔形体滑动</translation>
    </message>
    <message>
      <source>A wedge lifts off its joints</source>
      <translation>楔形体脱离节理面</translation>
    </message>
    <message>
      <source>a wedge lifting off</source>
      <translation>楔形体脱离</translation>
    </message>
    <message>
      <source>A slab slides on a joint</source>
      <translation>板状体沿节理滑动</translation>
    </message>
    <message>
      <source>sliding of a slab</source>
      <translation>板状体滑动</translation>
    </message>
    <message>
      <source>Columns topple</source>
      <translation>岩柱倾倒</translation>
    </message>
    <message>
      <source>toppling of columns</source>
      <translation>岩柱倾倒</translation>
    </message>
    <message>
      <source>Layers bend and topple</source>
      <translation>岩层弯曲倾倒</translation>
    </message>
    <message>
      <source>toppling of layers</source>
      <translation>岩层倾倒</translation>
    </message>
    <message>
      <source>joints: wedges, slabs and toppling</source>
      <translation>joints：楔形体、板状体和倾倒</translation>
    </message>
    <message>
      <source>Joints: wedges, slabs and toppling</source>
      <translation>节理：楔形体、板状体和倾倒</translation>
    </message>
    <message>
      <source>Hoek and Bray (1981) and Wyllie and Mah (2004); Goodman and Bray (1976) for toppling</source>
      <translation>Hoek 和 Bray (1981)，Wyllie 和 Mah (2004)。倾倒按 Goodman 和 Bray (1976)</translation>
    </message>
    <message>
      <source>Wedges between two joints, slabs on one, and toppling layers, from joint sets or compass readings.</source>
      <translation>由节理组或罗盘测量值，计算两节理间的楔形体、单一节理上的板状体和岩层倾倒。</translation>
    </message>
    <message>
      <source>Every set is taken to pass through the toe. Give the joints' friction angle in the table or here. The log lists the sets that were found: check them. The class follows the lowest factor: wet, dry or dry with an earthquake.</source>
      <translation>每组节理均按通过坡脚计。请在表中或此处给出节理摩擦角。日志列出找到的节理组，请予核对。等级取充水、无水或无水加地震中的最小稳定系数。</translation>
    </message>
    <message>
      <source>A feature's own bedding is one more set if it has dip, dip_dir and friction; its defaults are not used. A wedge ends at crack_x, else twice the height behind the crest, and is no wider than slide_wid, else ten times the height.</source>
      <translation>要素自身的层面若具有 dip、dip_dir 和 friction，则作为另一组节理，不采用其默认值。楔形体止于 crack_x，否则止于坡肩后两倍高度处，且宽度不超过 slide_wid，否则不超过高度的十倍。</translation>
    </message>
    <message>
      <source>Wedges, slabs and toppling layers</source>
      <translation>楔形体、板状体和倾倒岩层</translation>
    </message>
    <message>
      <source>The body with the lowest factor on each slope, as a 3D line: a wedge's edges, or else its base.</source>
      <translation>每个边坡上稳定系数最小的块体，为三维线：楔形体的棱线，或其他块体的底面。</translation>
    </message>
    <message>
      <source>from attitudes, else the bedding is not a set</source>
      <translation>取自产状，否则层面不作为节理组</translation>
    </message>
    <message>
      <source>the bedding is not a set</source>
      <translation>层面不作为节理组</translation>
    </message>
    <message>
      <source>no cohesion</source>
      <translation>无黏聚力</translation>
    </message>
    <message>
      <source>Joints</source>
      <translation>节理</translation>
    </message>
    <message>
      <source>Fails along joints</source>
      <translation>沿节理破坏</translation>
    </message>
    <message>
      <source>failure along joints</source>
      <translation>沿节理破坏</translation>
    </message>
    <message>
      <source>A table of joint sets means wedges, slabs and toppling in every rock slope.</source>
      <translation>给出节理组表，则对每个岩质边坡计算楔形体、板状体和倾倒。</translation>
    </message>
    <message>
      <source>Probability, failure along joints</source>
      <translation>沿节理破坏的概率</translation>
    </message>
    <message>
      <source>Give JOINT_SETS: a table of joint sets or of compass readings.</source>
      <translation>请给出 JOINT_SETS：节理组表或罗盘测量值表。</translation>
    </message>
    <message>
      <source>a steeper face than the DEM can show would be weaker: give face_angle</source>
      <translation>若坡面比 DEM 所能反映的更陡，则更不稳定：请给出 face_angle</translation>
    </message>
    <message>
      <source>{share:.0%} of the scattered joints form a wedge or slab that slides</source>
      <translation>离散节理中有 {share:.0%} 形成会滑动的楔形体或板状体</translation>
    </message>
    <message>
      <source>{share:.0%} of the scattered joints lean enough to topple, which the class does not count</source>
      <translation>离散节理中有 {share:.0%} 倾斜到足以倾倒，等级未计入此项</translation>
    </message>
    <message>
      <source>the mean planes free no wedge, slab or toppling layer</source>
      <translation>平均产状不形成可动的楔形体、板状体或倾倒岩层</translation>
    </message>
    <message>
      <source>toppling is taken as dry and without cohesion</source>
      <translation>倾倒按无水、无黏聚力计</translation>
    </message>
    <message>
      <source>the layers are taken as very thin, and such topple even on gentle slopes: give jt_space</source>
      <translation>岩层按极薄计，这类岩层在缓坡上也会倾倒：请给出 jt_space</translation>
    </message>
    <message>
      <source>joints without cohesion</source>
      <translation>节理无黏聚力</translation>
    </message>
    <message>
      <source>a set is about as steep as the measured face, and may slide: give face_angle</source>
      <translation>有一组节理与量测的坡面陡度相近，可能滑动：请给出 face_angle</translation>
    </message>
    <message>
      <source>a set is about as steep as the face, so a slab can slide or buckle</source>
      <translation>有一组节理与坡面陡度相近，岩板可能滑动或溃屈</translation>
    </message>
    <message>
      <source>a wedge {width:.1f} m wide takes {total:.0f} kN in all</source>
      <translation>宽 {width:.1f} m 的楔形体共需 {total:.0f} kN</translation>
    </message>
    <message>
      <source>against toppling, spread the anchors over the lower face</source>
      <translation>为抵抗倾倒，请把锚固分布在坡面下部</translation>
    </message>
    <message>
      <source>the support is for the mean planes, and scattered joints may need more</source>
      <translation>支护力针对平均产状，离散的节理可能需要更多</translation>
    </message>
    <message>
      <source>the mean planes hold and only scattered joints slide, so anchors must be sized on the face</source>
      <translation>平均产状稳定，只有离散的节理会滑动，因此锚固须在现场确定</translation>
    </message>
    <message>
      <source>jt_domain has changed since its sets were recorded: give JOINT_SETS again</source>
      <translation>记录节理组之后 jt_domain 已改变：请再次给出 JOINT_SETS</translation>
    </message>
    <message>
      <source>JOINT_SETS was incomplete for this feature in an earlier step: give it again</source>
      <translation>在之前的步骤中此要素的 JOINT_SETS 不完整：请再次给出</translation>
    </message>
    <message>
      <source>{place} has more than {most} sets. Merge the like ones, or share them out with jt_domain.</source>
      <translation>{place} 的节理组超过 {most} 组。请合并相近的组，或用 jt_domain 分区。</translation>
    </message>
    <message>
      <source>JOINT_SETS has more than {most} sets, and not all were used</source>
      <translation>JOINT_SETS 的节理组超过 {most} 组，未全部采用</translation>
    </message>
    <message>
      <source>row {row} of JOINT_SETS could not be read, so a set may be missing</source>
      <translation>无法读取 JOINT_SETS 的第 {row} 行，因此可能缺少一组节理</translation>
    </message>
    <message>
      <source>{count} of {total} readings in JOINT_SETS belong to no set</source>
      <translation>JOINT_SETS 的 {total} 个测量值中有 {count} 个不属于任何节理组</translation>
    </message>
    <message>
      <source>{place}: features may be unknown, as {reason}.</source>
      <translation>{place}：要素可能为未知，因为{reason}。</translation>
    </message>
    <message>
      <source>{name}: {one} and {other} are taken as two domains. If they are one, spell them alike.</source>
      <translation>{name}：{one} 和 {other} 按两个分区处理。若为同一分区，请统一写法。</translation>
    </message>
    <message>
      <source>{name}, domain {domain}</source>
      <translation>{name}，分区 {domain}</translation>
    </message>
    <message>
      <source>{problem} in row {row} of JOINT_SETS</source>
      <translation>JOINT_SETS 第 {row} 行：{problem}</translation>
    </message>
    <message>
      <source>{place}: sets found ({count}), as dip/dip direction:</source>
      <translation>{place}：找到的节理组（{count} 组），以倾角/倾向表示：</translation>
    </message>
    <message>
      <source>{plane}, from {count} readings with a scatter of {scatter:.0f}°</source>
      <translation>{plane}，来自 {count} 个测量值，离散度 {scatter:.0f}°</translation>
    </message>
    <message>
      <source>{place}: the readings of {set} scatter by {scatter:.0f}°. They may be more than one set.</source>
      <translation>{place}：{set} 的测量值离散度达 {scatter:.0f}°，可能不止一组。</translation>
    </message>
    <message>
      <source>Readings in no set, and not used: {count}. To keep one, give it a name in jt_set.</source>
      <translation>不属于任何节理组、未被采用的测量值：{count}。要保留某个值，请在 jt_set 中为其命名。</translation>
    </message>
    <message>
      <source>The sets and their own strengths come from JOINT_SETS, and the bedding from the inputs.</source>
      <translation>节理组及其强度取自 JOINT_SETS，层面取自各项输入。</translation>
    </message>
    <message>
      <source>slab on {sets}, in the section along its dip</source>
      <translation>{sets} 上的板状体，取沿其倾向的剖面</translation>
    </message>
    <message>
      <source>Height that the joint's persistence allows</source>
      <translation>节理延续性所允许的高度</translation>
    </message>
    <message>
      <source>Dip of the set</source>
      <translation>节理组的倾角</translation>
    </message>
    <message>
      <source>Cohesion of the set</source>
      <translation>节理组的黏聚力</translation>
    </message>
    <message>
      <source>Friction angle of the set</source>
      <translation>节理组的摩擦角</translation>
    </message>
    <message>
      <source>wedge between {sets}</source>
      <translation>{sets} 之间的楔形体</translation>
    </message>
    <message>
      <source>Volume of the wedge</source>
      <translation>楔形体体积</translation>
    </message>
    <message>
      <source>Plunge of the joints' intersection</source>
      <translation>节理交线的倾伏角</translation>
    </message>
    <message>
      <source>Cosine between their normals into the wedge</source>
      <translation>两者指向楔形体的法线夹角余弦</translation>
    </message>
    <message>
      <source>Joint {number}: area</source>
      <translation>节理 {number}：面积</translation>
    </message>
    <message>
      <source>Joint {number}: upward part of its normal</source>
      <translation>节理 {number}：法线的向上分量</translation>
    </message>
    <message>
      <source>Joint {number}: cohesion</source>
      <translation>节理 {number}：黏聚力</translation>
    </message>
    <message>
      <source>Joint {number}: friction angle</source>
      <translation>节理 {number}：摩擦角</translation>
    </message>
    <message>
      <source>Load square to joint {number}</source>
      <translation>垂直于节理 {number} 的荷载</translation>
    </message>
    <message>
      <source>Effective normal force</source>
      <translation>有效法向力</translation>
    </message>
    <message>
      <source>The wedge bears on neither joint, so nothing holds it.</source>
      <translation>楔形体不压在任何节理上，因此没有抗滑力。</translation>
    </message>
    <message>
      <source>Joint 2 opens, as p2 − q·p1 is not positive: the wedge slides on joint 1 alone.</source>
      <translation>因 p2 − q·p1 不为正，节理 2 张开：楔形体只沿节理 1 滑动。</translation>
    </message>
    <message>
      <source>Mean head when full of water</source>
      <translation>充满水时的平均水头</translation>
    </message>
    <message>
      <source>Mean water pressure</source>
      <translation>平均水压力</translation>
    </message>
    <message>
      <source>Push of the earthquake</source>
      <translation>地震推力</translation>
    </message>
    <message>
      <source>Area of the crack behind it</source>
      <translation>后缘裂缝的面积</translation>
    </message>
    <message>
      <source>Thrust of the water in that</source>
      <translation>其中水的推力</translation>
    </message>
    <message>
      <source>Cosine of P to the intersection</source>
      <translation>P 与交线夹角的余弦</translation>
    </message>
    <message>
      <source>Cosine of P to normal {number}</source>
      <translation>P 与法线 {number} 夹角的余弦</translation>
    </message>
    <message>
      <source>The wedge is drawn as seen along the face. Its size comes from its planes in 3D.</source>
      <translation>楔形体按沿坡面走向所见绘出，其大小由三维平面确定。</translation>
    </message>
    <message>
      <source>layers between the joints of {sets}</source>
      <translation>{sets} 各节理之间的岩层</translation>
    </message>
    <message>
      <source>Lean of the layers from the vertical</source>
      <translation>岩层与铅直方向的夹角</translation>
    </message>
    <message>
      <source>Width of a column</source>
      <translation>岩柱宽度</translation>
    </message>
    <message>
      <source>Load down the base, per unit weight</source>
      <translation>单位重量沿底面向下的荷载</translation>
    </message>
    <message>
      <source>Load onto the base, per unit weight</source>
      <translation>单位重量压向底面的荷载</translation>
    </message>
    <message>
      <source>Against toppling as blocks</source>
      <translation>抵抗块体倾倒</translation>
    </message>
    <message>
      <source>Against slip between the layers</source>
      <translation>抵抗层间滑动</translation>
    </message>
    <message>
      <source>Length of the layer at the crest</source>
      <translation>坡肩处岩层的长度</translation>
    </message>
    <message>
      <source>Against breaking at its root</source>
      <translation>抵抗根部折断</translation>
    </message>
    <message>
      <source>Friction at which the toe column just stands</source>
      <translation>坡脚岩柱恰好稳定时的摩擦系数</translation>
    </message>
    <message>
      <source>Height of the column</source>
      <translation>岩柱高度</translation>
    </message>
    <message>
      <source>Pushed at</source>
      <translation>推力作用点</translation>
    </message>
    <message>
      <source>Push from the one behind</source>
      <translation>后方岩柱的推力</translation>
    </message>
    <message>
      <source>Moment that it lacks</source>
      <translation>不足的力矩</translation>
    </message>
    <message>
      <source>Shear that it lacks</source>
      <translation>不足的剪力</translation>
    </message>
    <message>
      <source>Of {count} columns, those at the toe are listed. Each leans on the one in front with the larger of Mt over that one's M, and Ts/(1 − μ²). At μ, column 1 lacks nothing.</source>
      <translation>共 {count} 根岩柱，列出坡脚处的各根。每根作用于前一根的力，取 Mt 除以前一根的 M 与 Ts/(1 − μ²) 中的较大者。在 μ 下，第 1 根恰无不足。</translation>
    </message>
    <message>
      <source>the factor jumps past 1 at that {name}</source>
      <translation>在该 {name} 处稳定系数跳过了 1</translation>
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
      <source>Factor without the base's bond</source>
      <translation>不计基座黏结的稳定系数</translation>
    </message>
    <message>
      <source>Sliding or toppling once the base has parted, in the worst scenario. Empty while the bond holds.</source>
      <translation>基座脱开后在最不利工况下的抗滑或抗倾覆稳定系数。黏结完好时为空。</translation>
    </message>
    <message>
      <source>Mode without the base's bond</source>
      <translation>不计基座黏结时的模式</translation>
    </message>
    <message>
      <source>That of fos_loose, such as toppling eq.</source>
      <translation>即 fos_loose 的模式，如 toppling eq。</translation>
    </message>
    <message>
      <source>high if the block slides or topples, moderate if its base is damaged, else low.</source>
      <translation>危岩体滑动或倾倒为 high，基座损伤为 moderate，否则为 low。</translation>
    </message>
    <message>
      <source>The worst of the three scenarios, and high if fos_loose is below 1. A slender column on a base that dips out is at least moderate.</source>
      <translation>三种工况中的最不利者，fos_loose 小于 1 时为高易发。位于外倾基座上的细高岩柱至少为中易发。</translation>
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
      <source>Its base cracks</source>
      <translation>基座开裂</translation>
    </message>
    <message>
      <source>cracking of its base</source>
      <translation>基座开裂</translation>
    </message>
    <message>
      <source>Its base is crushed</source>
      <translation>基座被压碎</translation>
    </message>
    <message>
      <source>crushing of its base</source>
      <translation>基座压碎</translation>
    </message>
    <message>
      <source>Slides off its base</source>
      <translation>从基座上滑落</translation>
    </message>
    <message>
      <source>sliding off its base</source>
      <translation>从基座上滑落</translation>
    </message>
    <message>
      <source>Topples</source>
      <translation>发生倾倒</translation>
    </message>
    <message>
      <source>toppling</source>
      <translation>倾倒</translation>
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
      <source>Shi et al. (2023), Natural Hazards and Earth System Sciences 23, 3425</source>
      <translation>Shi 等（2023），Natural Hazards and Earth System Sciences 23, 3425</translation>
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
      <source>a block fall</source>
      <translation>危岩体崩落</translation>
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
      <source>the class rests on taking the whole wall as one block: give height</source>
      <translation>该等级依据的是把整面岩壁当作一个危岩体：请给出 height</translation>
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
      <source>it falls only with water over its whole width, which susc_wet leaves out</source>
      <translation>只有水作用于其整个宽度时才会崩落，susc_wet 未计入此情形</translation>
    </message>
    <message>
      <source>slender column, which topples if its joints lean with the base</source>
      <translation>细高岩柱，若其节理随基座倾斜则会倾倒</translation>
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
      <source>towards the front</source>
      <translation>朝前</translation>
    </message>
    <message>
      <source>towards the right</source>
      <translation>朝右</translation>
    </message>
    <message>
      <source>towards the back</source>
      <translation>朝后</translation>
    </message>
    <message>
      <source>towards the left</source>
      <translation>朝左</translation>
    </message>
    <message>
      <source>x points to the right and y out of the front. The cavity's height is not to scale.</source>
      <translation>x 指向右侧，y 指向前方。岩腔高度未按比例绘制。</translation>
    </message>
    <message>
      <source>Dip to the right</source>
      <translation>向右的倾角</translation>
    </message>
    <message>
      <source>Dip to the front</source>
      <translation>向前的倾角</translation>
    </message>
    <message>
      <source>Length of the contact</source>
      <translation>接触面长度</translation>
    </message>
    <message>
      <source>Width of the contact</source>
      <translation>接触面宽度</translation>
    </message>
    <message>
      <source>Water behind the block</source>
      <translation>危岩体后方的水</translation>
    </message>
    <message>
      <source>Thrust of the water</source>
      <translation>水的推力</translation>
    </message>
    <message>
      <source>Moment on the contact</source>
      <translation>接触面上的力矩</translation>
    </message>
    <message>
      <source>Normal force</source>
      <translation>法向力</translation>
    </message>
    <message>
      <source>Mean pressure</source>
      <translation>平均压力</translation>
    </message>
    <message>
      <source>Its change to a corner</source>
      <translation>至角点的变化量</translation>
    </message>
    <message>
      <source>Pressure from 0 to σc, summed over the contact</source>
      <translation>接触面上 0 至 σc 的压力之和</translation>
    </message>
    <message>
      <source>Contact with less tension than σt</source>
      <translation>拉应力小于 σt 的接触面</translation>
    </message>
    <message>
      <source>Pull towards a free side</source>
      <translation>朝临空面的拉力</translation>
    </message>
    <message>
      <source>Their resultant</source>
      <translation>其合力</translation>
    </message>
    <message>
      <source>Dip along it</source>
      <translation>沿该方向的倾角</translation>
    </message>
    <message>
      <source>Moment of the tension up to σt, summed over the contact</source>
      <translation>接触面上不超过 σt 的拉应力的力矩之和</translation>
    </message>
    <message>
      <source>Overturning moment</source>
      <translation>倾覆力矩</translation>
    </message>
    <message>
      <source>Stabilising moment</source>
      <translation>抗倾覆力矩</translation>
    </message>
    <message>
      <source>the search did not converge</source>
      <translation>搜索未收敛</translation>
    </message>
    <message>
      <source>Soil friction angle</source>
      <translation>土的内摩擦角</translation>
    </message>
    <message>
      <source>In effective stresses, for the long term.</source>
      <translation>有效应力指标，用于长期稳定。</translation>
    </message>
    <message>
      <source>Soil cohesion</source>
      <translation>土的黏聚力</translation>
    </message>
    <message>
      <source>In effective stresses, for the long term. This is not cu.</source>
      <translation>有效应力指标，用于长期稳定。它不是 cu。</translation>
    </message>
    <message>
      <source>Water table depth</source>
      <translation>地下水位埋深</translation>
    </message>
    <message>
      <source>Below the crest edge. From there the water table falls straight to the toe.</source>
      <translation>从坡肩向下量取。水位自该处直线降至坡脚。</translation>
    </message>
    <message>
      <source>no water table</source>
      <translation>无地下水位</translation>
    </message>
    <message>
      <source>Road load</source>
      <translation>道路荷载</translation>
    </message>
    <message>
      <source>Traffic, or another even load, on the ground behind the crest.</source>
      <translation>坡肩后方地面上的交通荷载或其他均布荷载。</translation>
    </message>
    <message>
      <source>12 kPa on a section below a road, else 0</source>
      <translation>道路下方的剖面为 12 kPa，否则为 0</translation>
    </message>
    <message>
      <source>Start of the load</source>
      <translation>荷载起点</translation>
    </message>
    <message>
      <source>the edge of the road above a section, else 0</source>
      <translation>剖面上方道路的边缘，否则为 0</translation>
    </message>
    <message>
      <source>Width of the load</source>
      <translation>荷载宽度</translation>
    </message>
    <message>
      <source>Square to the crest.</source>
      <translation>垂直于坡肩量取。</translation>
    </message>
    <message>
      <source>7 m on a section below a road, else unlimited</source>
      <translation>道路下方的剖面为 7 m，否则不限</translation>
    </message>
    <message>
      <source>Shallow slip depth</source>
      <translation>浅层滑动深度</translation>
    </message>
    <message>
      <source>Vertically, to the foot of the loose or rooted layer.</source>
      <translation>至松散层或根系层底部的铅直深度。</translation>
    </message>
    <message>
      <source>Saturated share of the shallow slip</source>
      <translation>浅层滑体的饱和比例</translation>
    </message>
    <message>
      <source>0 for dry ground, 1 after prolonged rain.</source>
      <translation>干燥时为 0，持续降雨后为 1。</translation>
    </message>
    <message>
      <source>Soil circle factor</source>
      <translation>土坡圆弧稳定系数</translation>
    </message>
    <message>
      <source>Shallow slip factor</source>
      <translation>浅层滑动稳定系数</translation>
    </message>
    <message>
      <source>Of the critical circle, with the water and the load.</source>
      <translation>对应最危险圆弧，计入水和荷载。</translation>
    </message>
    <message>
      <source>Of a layer that slides parallel to the ground. Empty where that is level.</source>
      <translation>对应平行于地面滑动的土层。地面水平时为空。</translation>
    </message>
    <message>
      <source>Soil failure type</source>
      <translation>土坡破坏类型</translation>
    </message>
    <message>
      <source>toe, below-toe, face or shallow, in the static case.</source>
      <translation>静力工况下为 toe、below-toe、face 或 shallow。</translation>
    </message>
    <message>
      <source>Soil class</source>
      <translation>土坡等级</translation>
    </message>
    <message>
      <source>the shape of the face is not in the record of the earlier step: give DEM again</source>
      <translation>之前步骤的记录中没有坡面形状：请再次给出 DEM</translation>
    </message>
    <message>
      <source>The surface slips</source>
      <translation>表层滑动</translation>
    </message>
    <message>
      <source>a shallow slip</source>
      <translation>浅层滑动</translation>
    </message>
    <message>
      <source>soil: cut or embankment</source>
      <translation>soil：土质路堑或路堤</translation>
    </message>
    <message>
      <source>Soil: cuts and embankments</source>
      <translation>土坡：路堑与路堤</translation>
    </message>
    <message>
      <source>Bishop (1955), simplified, for circles; the infinite slope for the shallow slip</source>
      <translation>圆弧按简化 Bishop (1955) 法，浅层滑动按无限边坡法</translation>
    </message>
    <message>
      <source>Long-term, drained failure of a slope in one soil: on a circle (Bishop 1955), or as a shallow slip.</source>
      <translation>均质土坡的长期排水破坏：圆弧滑动（Bishop 1955）或浅层滑动。</translation>
    </message>
    <message>
      <source>Give effective strengths and the soil's unit weight. Water decides most failures: give ru or wt_depth, and set skin_wet to 1 for prolonged rain. The earthquake acts together with the water and the road's load.</source>
      <translation>请给出有效强度和土的重度。多数破坏由水决定：请给出 ru 或 wt_depth，持续降雨时把 skin_wet 设为 1。地震与水和道路荷载同时作用。</translation>
    </message>
    <message>
      <source>Where the DEM shows benches or a steeper part, each lift is searched as well as the whole face.</source>
      <translation>DEM 显示有平台或较陡部分时，除整个坡面外还会搜索每一级边坡。</translation>
    </message>
    <message>
      <source>Soil</source>
      <translation>土体</translation>
    </message>
    <message>
      <source>Load behind the crest</source>
      <translation>坡肩后方的荷载</translation>
    </message>
    <message>
      <source>The soil slides</source>
      <translation>土体滑动</translation>
    </message>
    <message>
      <source>a slide in the soil</source>
      <translation>土体滑动</translation>
    </message>
    <message>
      <source>soil_c and soil_phi mean a cut or an embankment in soil.</source>
      <translation>有 soil_c 和 soil_phi 则为土质路堑或路堤。</translation>
    </message>
    <message>
      <source>Probability, soil slide</source>
      <translation>土体滑动概率</translation>
    </message>
    <message>
      <source>the DEM shows no face, so only a shallow slip was tried: give height and face_angle</source>
      <translation>DEM 未显示坡面，因此只验算了浅层滑动：请给出 height 和 face_angle</translation>
    </message>
    <message>
      <source>unit_wt is the default, which is a rock's</source>
      <translation>unit_wt 为默认值，即岩石的重度</translation>
    </message>
    <message>
      <source>Soil has the default unit_wt of {weight}, which is a rock's. Most soils weigh 17 to 21 kN/m³.</source>
      <translation>土体采用了默认的 unit_wt {weight}，这是岩石的重度。多数土的重度为 17 至 21 kN/m³。</translation>
    </message>
    <message>
      <source>soil_c and soil_phi are both 0</source>
      <translation>soil_c 和 soil_phi 均为 0</translation>
    </message>
    <message>
      <source>steep face: a tension crack would lower the factor</source>
      <translation>坡面较陡：张裂缝会降低稳定系数</translation>
    </message>
    <message>
      <source>no circle fits this slope</source>
      <translation>没有适合此边坡的圆弧</translation>
    </message>
    <message>
      <source>firm_depth bounds the slip surface</source>
      <translation>滑动面受 firm_depth 限制</translation>
    </message>
    <message>
      <source>a lift or a steeper part is weaker than the face as a plane ({plane:.2f})</source>
      <translation>某一级或较陡部分比按平面计的坡面（{plane:.2f}）更不稳定</translation>
    </message>
    <message>
      <source>the shallow slip is on the steepest ground here, at {slope:.0f}°</source>
      <translation>浅层滑动取此处最陡的地面，坡度 {slope:.0f}°</translation>
    </message>
    <message>
      <source>the anchors must reach past a circle that comes out {behind:.1f} m behind the crest</source>
      <translation>锚固须穿过出露于坡肩后 {behind:.1f} m 的圆弧</translation>
    </message>
    <message>
      <source>anchors do not hold the shallow slip, which needs a facing</source>
      <translation>锚固不能稳住浅层滑动，后者需要护面</translation>
    </message>
    <message>
      <source>above the road, so surcharge was not applied</source>
      <translation>位于道路上方，因此未施加 surcharge</translation>
    </message>
    <message>
      <source>road</source>
      <translation>道路</translation>
    </message>
    <message>
      <source>traffic taken as {load:g} kPa</source>
      <translation>交通荷载按 {load:g} kPa 计</translation>
    </message>
    <message>
      <source>surcharge is not in this factor, so the true one is lower</source>
      <translation>此稳定系数未计入 surcharge，因此真实值更低</translation>
    </message>
    <message>
      <source>on the DEM's profile</source>
      <translation>沿 DEM 剖面</translation>
    </message>
    <message>
      <source>Slope, at most {angle:g}°</source>
      <translation>坡度，至多 {angle:g}°</translation>
    </message>
    <message>
      <source>Weight on a square metre of the plane</source>
      <translation>每平方米滑面上的重量</translation>
    </message>
    <message>
      <source>Pore pressure</source>
      <translation>孔隙水压力</translation>
    </message>
    <message>
      <source>Effective normal stress</source>
      <translation>有效法向应力</translation>
    </message>
    <message>
      <source>Driving stress</source>
      <translation>下滑应力</translation>
    </message>
    <message>
      <source>Resisting stress</source>
      <translation>抗滑应力</translation>
    </message>
    <message>
      <source>The layer is taken as endless: a piece of it is drawn.</source>
      <translation>土层按无限延伸计，图中只画出一段。</translation>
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
      <source>a polygon's width if the DEM shows that the slope ends there, else plane strain</source>
      <translation>若 DEM 显示边坡止于多边形边缘，则取其宽度，否则按平面应变</translation>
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
      <source>bk_c goes with a cu_grad of {gradient:.3g} kPa/m</source>
      <translation>bk_c 对应的 cu_grad 为 {gradient:.3g} kPa/m</translation>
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
      <source>Shi, Luo and Wang (2025), an upper bound for a rotating torus with a cylindrical insert</source>
      <translation>Shi、Luo 和 Wang (2025)，带圆柱插入体的旋转圆环体的上限解</translation>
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
      <source>Slides through the clay</source>
      <translation>黏土中发生滑动</translation>
    </message>
    <message>
      <source>a slide through the clay</source>
      <translation>黏土中的滑动</translation>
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
      <source>the slope ends at the outline's sides, so the slide is no wider</source>
      <translation>边坡止于轮廓两侧，因此滑体不会更宽</translation>
    </message>
    <message>
      <source>taken as a long slope (plane strain)</source>
      <translation>按长边坡计（平面应变）</translation>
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
      <source>the slope is too flat or too narrow for the method</source>
      <translation>边坡过缓或过窄，该方法不适用</translation>
    </message>
    <message>
      <source>a slide beyond the limit of the search may be weaker still</source>
      <translation>超出搜索范围的滑动可能更不稳定</translation>
    </message>
    <message>
      <source>the crest is taken as level, but rises at {angle:.0f}°: the true factor is lower</source>
      <translation>坡顶按水平计，但实际以 {angle:.0f}° 上升：真实的稳定系数更低</translation>
    </message>
    <message>
      <source>Length of the arc</source>
      <translation>圆弧长度</translation>
    </message>
    <message>
      <source>Its mean depth below the crest</source>
      <translation>其在坡肩以下的平均深度</translation>
    </message>
    <message>
      <source>Area of the body</source>
      <translation>滑体面积</translation>
    </message>
    <message>
      <source>Centroid, behind the centre</source>
      <translation>形心在圆心之后的距离</translation>
    </message>
    <message>
      <source>Driving moment</source>
      <translation>滑动力矩</translation>
    </message>
    <message>
      <source>Resisting moment</source>
      <translation>抗滑力矩</translation>
    </message>
    <message>
      <source>Width of the cylinder between the ends</source>
      <translation>两端之间圆柱体的宽度</translation>
    </message>
    <message>
      <source>Driving moment of the two ends</source>
      <translation>两端的滑动力矩</translation>
    </message>
    <message>
      <source>Resisting moment of the two ends</source>
      <translation>两端的抗滑力矩</translation>
    </message>
    <message>
      <source>This circle in plane strain</source>
      <translation>该圆弧按平面应变计</translation>
    </message>
    <message>
      <source>The ends are halves of a torus, and their moments are integrated numerically.</source>
      <translation>两端各为半个圆环体，其力矩由数值积分求得。</translation>
    </message>
    <message>
      <source>from friction</source>
      <translation>取自 friction</translation>
    </message>
    <message>
      <source>the soft base was taken as {depth:.0f} m deep: give firm_depth</source>
      <translation>软弱基底按 {depth:.0f} m 深计：请给出 firm_depth</translation>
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
      <source>Wedge factor, weakest part</source>
      <translation>最弱部分的楔体稳定系数</translation>
    </message>
    <message>
      <source>Of neighbouring strips that are at least as wide as high. Empty if none are weaker than the whole.</source>
      <translation>针对宽度不小于高度的相邻条带。均不弱于整体时为空。</translation>
    </message>
    <message>
      <source>Fill circle factor</source>
      <translation>填方圆弧稳定系数</translation>
    </message>
    <message>
      <source>Of circles through the fill, and its foundation down to firm_depth. For a polygon, of its weakest part.</source>
      <translation>针对穿过填方及其地基（至 firm_depth）的圆弧。多边形取其最弱部分。</translation>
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
      <source>Chen et al. (2024), Scientific Reports, for the double wedge; Bishop (1955) for circles</source>
      <translation>双楔体按 Chen 等（2024），Scientific Reports。圆弧按 Bishop (1955)</translation>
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
      <source>Circles are tried too. Give firm_depth where the weak ground is deep, and ru where the fill is wet.</source>
      <translation>同时验算圆弧。软弱地层较深时请给出 firm_depth，填方含水时请给出 ru。</translation>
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
      <source>The fill slides</source>
      <translation>填方滑动</translation>
    </message>
    <message>
      <source>sliding of the fill</source>
      <translation>填方滑动</translation>
    </message>
    <message>
      <source>Part of the fill slides</source>
      <translation>部分填方滑动</translation>
    </message>
    <message>
      <source>sliding of a part of the fill</source>
      <translation>部分填方滑动</translation>
    </message>
    <message>
      <source>The fill slides on a circle</source>
      <translation>填方沿圆弧滑动</translation>
    </message>
    <message>
      <source>a circular slide of the fill</source>
      <translation>填方的圆弧滑动</translation>
    </message>
    <message>
      <source>from the ground before filling, or attitudes</source>
      <translation>取自堆填前的地面或产状</translation>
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
      <source>a strip narrower than it is high fails on its own</source>
      <translation>一个宽度小于高度的条带会单独破坏</translation>
    </message>
    <message>
      <source>the fill is weaker than its base, so the slide stays within the fill</source>
      <translation>填方弱于其基底，因此滑动发生在填方内部</translation>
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
      <source>the outline is too long for a weak part to be found: split it</source>
      <translation>轮廓过长，无法找出薄弱部分：请将其分割</translation>
    </message>
    <message>
      <source>drawn and worked: strip {number}</source>
      <translation>绘图和验算的条带：{number}</translation>
    </message>
    <message>
      <source>Factor of this strip</source>
      <translation>该条带的稳定系数</translation>
    </message>
    <message>
      <source>Factor of the strips</source>
      <translation>各条带的稳定系数</translation>
    </message>
    <message>
      <source>Factor of the strips, times the base's stretch across them</source>
      <translation>各条带的稳定系数，乘以基底横向的伸长比</translation>
    </message>
    <message>
      <source>Their height, squared</source>
      <translation>其高度的平方</translation>
    </message>
    <message>
      <source>Their sliding force</source>
      <translation>其下滑力</translation>
    </message>
    <message>
      <source>{surface}: angle</source>
      <translation>{surface}：倾角</translation>
    </message>
    <message>
      <source>{surface}: length</source>
      <translation>{surface}：长度</translation>
    </message>
    <message>
      <source>{surface}: water force, from ru</source>
      <translation>{surface}：由 ru 得到的水压力</translation>
    </message>
    <message>
      <source>Scarp</source>
      <translation>后壁</translation>
    </message>
    <message>
      <source>Base</source>
      <translation>底滑面</translation>
    </message>
    <message>
      <source>Interface</source>
      <translation>分界面</translation>
    </message>
    <message>
      <source>Weight of the rear wedge</source>
      <translation>后楔体重量</translation>
    </message>
    <message>
      <source>Weight of the front wedge</source>
      <translation>前楔体重量</translation>
    </message>
    <message>
      <source>Water in the crack, from ru</source>
      <translation>由 ru 得到的裂缝水压力</translation>
    </message>
    <message>
      <source>Trial factor</source>
      <translation>试算稳定系数</translation>
    </message>
    <message>
      <source>Friction mobilised in the fill</source>
      <translation>填土中发挥的摩擦</translation>
    </message>
    <message>
      <source>Cohesion mobilised on the interface</source>
      <translation>分界面上发挥的黏聚力</translation>
    </message>
    <message>
      <source>What the scarp leaves unheld</source>
      <translation>后壁未能承担的力</translation>
    </message>
    <message>
      <source>Normal force on the interface</source>
      <translation>分界面上的法向力</translation>
    </message>
    <message>
      <source>Shear on the interface</source>
      <translation>分界面上的剪力</translation>
    </message>
    <message>
      <source>Normal force on the base</source>
      <translation>底滑面上的法向力</translation>
    </message>
    <message>
      <source>The trial factor is right if it comes back.</source>
      <translation>若算得的值与试算值相同，则试算值正确。</translation>
    </message>
    <message>
      <source>Load</source>
      <translation>荷载</translation>
    </message>
    <message>
      <source>Pore pressure × width</source>
      <translation>孔隙水压力 × 宽度</translation>
    </message>
    <message>
      <source>Cohesion</source>
      <translation>黏聚力</translation>
    </message>
    <message>
      <source>Friction angle</source>
      <translation>内摩擦角</translation>
    </message>
    <message>
      <source>Resisting</source>
      <translation>抗滑项</translation>
    </message>
    <message>
      <source>Slices are numbered from the lower end. The trial factor is right if it comes back.</source>
      <translation>条块自下端起编号。若算得的值与试算值相同，则试算值正确。</translation>
    </message>
    <message>
      <source>base</source>
      <translation>基底</translation>
    </message>
    <message>
      <source>face</source>
      <translation>坡面</translation>
    </message>
    <message>
      <source>Run of the face</source>
      <translation>坡面的水平长度</translation>
    </message>
    <message>
      <source>Fissure, behind the crest</source>
      <translation>裂隙在坡肩之后的距离</translation>
    </message>
    <message>
      <source>Depth of the fissure</source>
      <translation>裂隙深度</translation>
    </message>
    <message>
      <source>Length of the base</source>
      <translation>底面长度</translation>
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
      <source>No rockfall; slopes not assessed</source>
      <translation>无落石，边坡未评估</translation>
    </message>
    <message>
      <source>Nothing reaches it</source>
      <translation>无要素到达</translation>
    </message>
    <message>
      <source>In a tunnel</source>
      <translation>位于隧道内</translation>
    </message>
    <message>
      <source>no DEM</source>
      <translation>无 DEM</translation>
    </message>
    <message>
      <source>LOGO: there is no file {path}.</source>
      <translation>LOGO：文件 {path} 不存在。</translation>
    </message>
    <message>
      <source>LOGO is larger than {limit:g} MB. Save it smaller: 800 pixels across are enough.</source>
      <translation>LOGO 大于 {limit:g} MB。请存得小一些，宽 800 像素即可。</translation>
    </message>
    <message>
      <source>LOGO must be a PNG, JPEG or SVG picture, and {path} is none.</source>
      <translation>LOGO 必须是 PNG、JPEG 或 SVG 图片，而 {path} 不是。</translation>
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
      <source>Map of the paths</source>
      <translation>路径图</translation>
    </message>
    <message>
      <source>N</source>
      <translation>北</translation>
    </message>
    <message>
      <source>{note} ({count} of {total} features)</source>
      <translation>{note}（{total} 个要素中的 {count} 个）</translation>
    </message>
    <message>
      <source>Further notes on many features, listed under Assumptions: {count}.</source>
      <translation>涉及多个要素的其他说明，列于“假定”之下：{count}。</translation>
    </message>
    <message>
      <source>Features that were screened with default strengths from another site ({values}): {count}. Their classes can change with this site's values.</source>
      <translation>采用其他场地的默认强度（{values}）筛查的要素：{count} 个。改用本场地的值后，其等级可能改变。</translation>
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
      <source>Every steep face is taken to shed rock at the same rate, whatever its rock and joints. Blocks of one size bounce and roll from it down the DEM, and are counted as they enter the road, at any height.</source>
      <translation>假定每个陡坡面以相同的速率产生落石，而不论其岩性和节理。同一大小的石块从坡面沿 DEM 弹跳、滚动而下，在以任意高度进入道路时计数。</translation>
    </message>
    <message>
      <source>The fall index is the face whose blocks arrive, per metre of road, weighed by their energy. Rockfall is high from {high:g} and moderate from {moderate:g}. These limits are a judgement, not a standard.</source>
      <translation>落石指数是每米道路上到达石块所代表的坡面面积，按其能量加权。达到 {high:g} 为高易发，达到 {moderate:g} 为中易发。这些界限出于判断，并非标准。</translation>
    </message>
    <message>
      <source>Simulated blocks run too far down gentle ramps and open talus, and not far enough on smooth turf. Energies may be two to three times too high on long slopes: do not size a barrier from them.</source>
      <translation>模拟的石块在缓坡和开阔的岩屑坡上运动过远，在平滑草地上则不够远。长坡上的能量可能偏高两到三倍：请勿据此设计拦石网。</translation>
    </message>
    <message>
      <source>The yearly risk is that of a block hitting a moving vehicle. Queues, and driving into debris, can be worse.</source>
      <translation>年风险指石块击中行驶车辆的风险。车辆排队和撞上堆积物的风险可能更大。</translation>
    </message>
    <message>
      <source>This is a screening, to decide where to inspect first. It is no design.</source>
      <translation>这是用于决定优先检查何处的筛查，并非设计。</translation>
    </message>
    <message>
      <source>“Nothing reaches it” speaks only of the sources and features of this run. Unmapped blocks, slopes beyond the DEM or the search distance, and mechanisms whose inputs were not given are not covered.</source>
      <translation>“无要素到达”只针对本次运行的源区和要素，不包括未填图的危岩体、DEM 或搜索距离之外的边坡，以及未给出输入的机制。</translation>
    </message>
    <message>
      <source>The energy line is empirical. Large rock slides, debris flows and wet clay travel farther than it says, and gullies can lead material out of the cone.</source>
      <translation>能量线是经验方法。大型岩质滑坡、泥石流和湿黏土的运动距离比它给出的更远，冲沟也可能将物质引出锥体。</translation>
    </message>
    <message>
      <source>Barriers and forest act on simulated blocks alone. Bolts and meshes on a face are left out.</source>
      <translation>拦挡设施和森林只作用于模拟的石块。坡面上的锚杆和挂网未计入。</translation>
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
      <source>Rockfall at the first sites</source>
      <translation>排名最前各点的落石</translation>
    </message>
    <message>
      <source>The worst features</source>
      <translation>最不利的要素</translation>
    </message>
    <message>
      <source>Ranked segments</source>
      <translation>路段排序</translation>
    </message>
    <message>
      <source>Gaps in the DEM</source>
      <translation>DEM 的空缺</translation>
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
      <source>Prepared by {author}</source>
      <translation>编制：{author}</translation>
    </message>
    <message>
      <source>Logo</source>
      <translation>徽标</translation>
    </message>
    <message>
      <source>{length} of road in {count} segments. Made with RockScreen on {date}.</source>
      <translation>道路长 {length}，共 {count} 个路段。由 RockScreen 于 {date} 生成。本报告的中文为机器翻译，未经人工审校。</translation>
    </message>
    <message>
      <source>Assessed</source>
      <translation>已评估</translation>
    </message>
    <message>
      <source>Not assessed</source>
      <translation>未评估</translation>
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
      <source>Where the analyst gave no other value, screening used these. {values}.</source>
      <translation>分析人员未另行给值时，筛查采用以下值。{values}。</translation>
    </message>
    <message>
      <source>Circles number the sites. The ground is white where there is no DEM, and on a large map far from the road.</source>
      <translation>圆圈内为待检查点的编号。没有 DEM 之处，以及大幅地图上远离道路之处，地面为白色。</translation>
    </message>
    <message>
      <source>Green faces shed rock onto the road, and brown lines are some of the simulated paths.</source>
      <translation>绿色坡面有落石到达道路，棕色线为部分模拟路径。</translation>
    </message>
    <message>
      <source>Thin marks are the features that may reach the road, in their class's colour.</source>
      <translation>细线标出可能到达道路的要素，颜色表示其等级。</translation>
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
      <source>The band is each segment's state, and the bar its fall index. Numbers are sites.</source>
      <translation>色带表示各路段的状态，柱表示其落石指数。数字为待检查点。</translation>
    </message>
    <message>
      <source>The band is each segment's state, and the bar its probability of failure. Numbers are sites.</source>
      <translation>色带表示各路段的状态，柱表示其破坏概率。数字为待检查点。</translation>
    </message>
    <message>
      <source>The band is each segment's state. The bar grows as its failure factor falls. Numbers are sites.</source>
      <translation>色带表示各路段的状态。整体稳定系数越小，柱越高。数字为待检查点。</translation>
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
      <source>On its worst segment, {stretch}: fall index {index}, from {count:.0f} blocks. Half have under {median:.0f} kJ, and 95% pass under {height:.1f} m. That source gives {share:.0%} of the index.</source>
      <translation>在其最不利路段 {stretch}：落石指数 {index}，来自 {count:.0f} 个石块。半数能量小于 {median:.0f} kJ，95% 的通过高度低于 {height:.1f} m。该源区占指数的 {share:.0%}。</translation>
    </message>
    <message>
      <source>Feature {number}: {name} ({road}, {stretch})</source>
      <translation>要素 {number}：{name}（{road}，{stretch}）</translation>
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
      <source>{energy:.0f} kJ</source>
      <translation>{energy:.0f} 千焦</translation>
    </message>
    <message>
      <source>The path of a block to the road</source>
      <translation>一个石块到达道路的路径</translation>
    </message>
    <message>
      <source>Distance along the path from the road's edge, and height (m)</source>
      <translation>自路边起沿路径的距离及高程 (m)</translation>
    </message>
    <message>
      <source>Section from the feature to the road</source>
      <translation>从要素到道路的剖面</translation>
    </message>
    <message>
      <source>Distance from the centreline, and height (m)</source>
      <translation>距中线的距离与高程 (m)</translation>
    </message>
    <message>
      <source>energy line, {angle:g}°</source>
      <translation>能量线，{angle:g}°</translation>
    </message>
    <message>
      <source>Rockfall from {count} faces ({area}), by {blocks} simulated blocks of {volume:g} m³.</source>
      <translation>来自 {count} 个坡面（{area}）的落石，用 {blocks} 个 {volume:g} m³ 的石块模拟。</translation>
    </message>
    <message>
      <source>{value} m²</source>
      <translation>{value} 平方米</translation>
    </message>
    <message>
      <source>Barriers and ditches: {count}.</source>
      <translation>拦挡设施和落石槽：{count}。</translation>
    </message>
    <message>
      <source>Forest stands: {count}.</source>
      <translation>林分：{count}。</translation>
    </message>
    <message>
      <source>{mechanism}, on one feature.</source>
      <translation>{mechanism}，共一个要素。</translation>
    </message>
    <message>
      <source>{mechanism}, on {count} features.</source>
      <translation>{mechanism}，共 {count} 个要素。</translation>
    </message>
    <message>
      <source>Features with a class of their own: {count}.</source>
      <translation>自带等级的要素：{count}。</translation>
    </message>
    <message>
      <source>Only where the features can reach.</source>
      <translation>仅评估了要素可到达的范围。</translation>
    </message>
    <message>
      <source>Stones that fall from the faces above the road: no rockfall sources were given.</source>
      <translation>道路上方坡面的落石：未给出落石源区。</translation>
    </message>
    <message>
      <source>Whether the slopes themselves are stable: no screened features were given.</source>
      <translation>边坡本身是否稳定：未给出已筛查的要素。</translation>
    </message>
    <message>
      <source>Whether the slopes themselves are stable, at {count} places that have no strengths. Geology adds that.</source>
      <translation>{count} 处没有强度的边坡本身是否稳定。给出地质资料即可评估。</translation>
    </message>
    <message>
      <source>Plausible but not checked, with the road concerned: {items}.</source>
      <translation>可能发生但未验算的内容，及涉及的道路长度：{items}。</translation>
    </message>
    <message>
      <source>{length} of road that lacks DEM under or close beside it.</source>
      <translation>下方或近旁缺少 DEM 的 {length} 道路。</translation>
    </message>
    <message>
      <source>Protection by nets, walls and forest, unless the DEM shows it as ground.</source>
      <translation>拦石网、挡墙和森林的防护作用，DEM 已将其反映为地面的除外。</translation>
    </message>
    <message>
      <source>How often rock falls, and the risk to traffic: the ranks are only relative.</source>
      <translation>落石的频率及其对交通的风险：排名只是相对的。</translation>
    </message>
    <message>
      <source>Faces beyond the DEM, debris flows, avalanches and large rock slides.</source>
      <translation>DEM 之外的坡面、泥石流、雪崩和大型岩质滑坡。</translation>
    </message>
    <message>
      <source>Section</source>
      <translation>剖面</translation>
    </message>
    <message>
      <source>Metres from the toe, to true scale</source>
      <translation>距坡脚的距离 (m)，等比例</translation>
    </message>
    <message>
      <source>north</source>
      <translation>北</translation>
    </message>
    <message>
      <source>Lower hemisphere, equal area</source>
      <translation>下半球等面积投影</translation>
    </message>
    <message>
      <source>Dotted: friction, {angle:.0f}°</source>
      <translation>点线：摩擦角 {angle:.0f}°</translation>
    </message>
    <message>
      <source>Stereonet</source>
      <translation>赤平投影</translation>
    </message>
    <message>
      <source>water in the ground</source>
      <translation>地下水</translation>
    </message>
    <message>
      <source>rockfall from the face above</source>
      <translation>上方坡面的落石</translation>
    </message>
    <message>
      <source>Not checked: {names}.</source>
      <translation>未验算：{names}。</translation>
    </message>
    <message>
      <source>Not checked: anything that the factors below do not name.</source>
      <translation>未验算：下列稳定系数未涉及的一切内容。</translation>
    </message>
    <message>
      <source>surface of failure</source>
      <translation>破坏面</translation>
    </message>
    <message>
      <source>water</source>
      <translation>水</translation>
    </message>
    <message>
      <source>weak base</source>
      <translation>软弱基底</translation>
    </message>
    <message>
      <source>load</source>
      <translation>荷载</translation>
    </message>
    <message>
      <source>the DEM's profile</source>
      <translation>DEM 剖面</translation>
    </message>
    <message>
      <source>The toe is at {level:.1f} m, and left is towards {azimuth:.0f}°.</source>
      <translation>坡脚高程为 {level:.1f} m，左侧朝向 {azimuth:.0f}°。</translation>
    </message>
    <message>
      <source>It is not placed on a DEM.</source>
      <translation>未置于 DEM 上。</translation>
    </message>
    <message>
      <source>Arrows are not to scale.</source>
      <translation>箭头未按比例绘制。</translation>
    </message>
    <message>
      <source>Planes: {planes}.</source>
      <translation>平面：{planes}。</translation>
    </message>
    <message>
      <source>Calculation</source>
      <translation>计算</translation>
    </message>
    <message>
      <source>Calculation: {factor}</source>
      <translation>计算：{factor}</translation>
    </message>
    <message>
      <source>No factor was computed, for the reason given above.</source>
      <translation>未算出稳定系数，原因见上。</translation>
    </message>
    <message>
      <source>No factor balances this body: the loads pull it off its surface.</source>
      <translation>没有稳定系数能使该块体平衡：荷载使其脱离滑面。</translation>
    </message>
    <message>
      <source>The class rests on the exact integral, which gives {factor}.</source>
      <translation>等级依据精确积分，其结果为 {factor}。</translation>
    </message>
    <message>
      <source>What was assumed or wrong</source>
      <translation>假定或有误之处</translation>
    </message>
    <message>
      <source>Method: {reference}.</source>
      <translation>方法：{reference}。</translation>
    </message>
    <message>
      <source>Angles are in degrees. A dash is a failure that cannot occur, or a factor that was not computed.</source>
      <translation>角度以度为单位。短横线表示该破坏不可能发生，或未计算该稳定系数。</translation>
    </message>
    <message>
      <source>† is a default from one site.</source>
      <translation>† 表示取自单一场地的默认值。</translation>
    </message>
    <message>
      <source>This is a screening, and no design.</source>
      <translation>这是筛查，并非设计。</translation>
    </message>
    <message>
      <source>The share of {count} simulated blocks of {volume:g} m³ that a barrier at the road's edge would stop. This is a comparison, not a design: larger blocks hit harder, and a net needs room to deflect.</source>
      <translation>路边的拦石网可拦住的比例，基于 {count} 个 {volume:g} m³ 的模拟石块。仅供比较，并非设计：更大的石块冲击更强，拦石网也需要变形空间。</translation>
    </message>
    <message>
      <source>So few blocks give only rough shares.</source>
      <translation>石块太少，比例只是粗略值。</translation>
    </message>
    <message>
      <source>Index</source>
      <translation>指数</translation>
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
      <source>its runout reaches the road</source>
      <translation>其运动范围到达道路</translation>
    </message>
    <message>
      <source>ends at the road</source>
      <translation>紧邻道路</translation>
    </message>
    <message>
      <source>its blocks roll to the road</source>
      <translation>其石块会滚到道路</translation>
    </message>
    <message>
      <source>reach undecided</source>
      <translation>到达情况未定</translation>
    </message>
    <message>
      <source>The first {shown} of {total} are listed. The output layers have them all.</source>
      <translation>共 {total} 项，仅列出前 {shown} 项。全部内容见输出图层。</translation>
    </message>
    <message>
      <source>Hits a year</source>
      <translation>年击中次数</translation>
    </message>
    <message>
      <source>Latitude, longitude</source>
      <translation>纬度、经度</translation>
    </message>
    <message>
      <source>Nothing is known to reach the road.</source>
      <translation>未发现有任何东西到达道路。</translation>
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
      <source>About</source>
      <translation>对象</translation>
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
      <source>water in soil or fill</source>
      <translation>土体或填方中的水</translation>
    </message>
    <message>
      <source>stones from steep rock faces</source>
      <translation>陡峭岩面的落石</translation>
    </message>
    <message>
      <source>screening</source>
      <translation>筛查</translation>
    </message>
    <message>
      <source>measuring the slope</source>
      <translation>量测边坡</translation>
    </message>
    <message>
      <source>probability</source>
      <translation>概率</translation>
    </message>
    <message>
      <source>the road layer</source>
      <translation>道路图层</translation>
    </message>
    <message>
      <source>the layer of screened features</source>
      <translation>已筛查要素的图层</translation>
    </message>
    <message>
      <source>the second layer of screened features</source>
      <translation>已筛查要素的第二个图层</translation>
    </message>
    <message>
      <source>rockfall sources</source>
      <translation>落石源区</translation>
    </message>
    <message>
      <source>the layer of barriers</source>
      <translation>拦挡设施图层</translation>
    </message>
    <message>
      <source>the layer of forest</source>
      <translation>森林图层</translation>
    </message>
    <message>
      <source>the log of falls</source>
      <translation>落石记录</translation>
    </message>
    <message>
      <source>a rate of falls</source>
      <translation>落石率</translation>
    </message>
    <message>
      <source>the search for sources</source>
      <translation>源区查找</translation>
    </message>
    <message>
      <source>the least slope of a source</source>
      <translation>源区的最小坡度</translation>
    </message>
    <message>
      <source>the distance searched for sources</source>
      <translation>源区的搜索距离</translation>
    </message>
    <message>
      <source>the least height of a source</source>
      <translation>源区的最小高度</translation>
    </message>
    <message>
      <source>the field of tunnels and bridges</source>
      <translation>隧道和桥梁字段</translation>
    </message>
    <message>
      <source>the unit of the DEM's heights</source>
      <translation>DEM 的高程单位</translation>
    </message>
    <message>
      <source>slope above {chainage}, left</source>
      <translation>{chainage} 左侧上边坡</translation>
    </message>
    <message>
      <source>slope above {chainage}, right</source>
      <translation>{chainage} 右侧上边坡</translation>
    </message>
    <message>
      <source>slope below {chainage}, left</source>
      <translation>{chainage} 左侧下边坡</translation>
    </message>
    <message>
      <source>slope below {chainage}, right</source>
      <translation>{chainage} 右侧下边坡</translation>
    </message>
    <message>
      <source>no strengths were given, so its stability was not assessed</source>
      <translation>未给出强度，因此未评估其稳定性</translation>
    </message>
  </context>
</TS>
