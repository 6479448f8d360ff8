const keilFile = (path, options = "") => `<File><FileType>1</FileType><FilePath>${path}</FilePath>${options}</File>`;
const iarOption = (name, value) => `<option><name>${name}</name><state>${value}</state></option>`;

/** One small firmware as each tool describes it: main.c and a.c are built with LEVEL=2 and inc/, and old.c is not. */
export const projects = {
  Makefile: "# Größe\nCFLAGS = -DLEVEL=2 \\\n  -Iinc\napp: src/main.o src/a.o\n\t$(CC) -o $@ $^\n",
  "CMakeLists.txt": `project(app C) # Größe
add_executable(app src/main.c
  src/a.c)
target_compile_definitions(app PRIVATE LEVEL=2)
target_include_directories(app PRIVATE inc)
`,
  "platformio.ini": `; Größe
[base]
build_flags =
  -D LEVEL=2 ; why
  -Iinc
[env:app]
build_flags = \${base.build_flags}
build_src_filter = +<*> -<old.c>
`,
  "mdk/app.uvprojx": `<?xml version="1.0"?>
<!-- Größe -->
<Project><Targets><Target><TargetName>app</TargetName>
<TargetOption><TargetArmAds><Cads><VariousControls>
<Define>LEVEL=2</Define><IncludePath>..\\Inc</IncludePath>
</VariousControls></Cads></TargetArmAds></TargetOption>
<Groups><Group><Files>
${keilFile("..\\SRC\\main.c")}${keilFile("../src/a.c")}
${keilFile("../src/old.c", "<FileOption><CommonProperty><IncludeInBuild>0</IncludeInBuild></CommonProperty></FileOption>")}
</Files></Group></Groups></Target></Targets></Project>
`,
  "iar/app.ewp": `<!-- Größe -->
<project><configuration><name>app</name><settings><name>ICCARM</name><data>
${iarOption("CCDefines", "LEVEL=2")}${iarOption("CCIncludePath2", "$PROJ_DIR$\\..\\inc")}
</data></settings></configuration>
<file><name>$PROJ_DIR$\\..\\src\\main.c</name></file>
<group><name>g</name><file><name>$PROJ_DIR$\\..\\src\\a.c</name></file></group>
<group><excluded><configuration>app</configuration></excluded><file><name>$PROJ_DIR$\\..\\src\\old.c</name></file></group>
</project>
`,
  ".cproject": `<?fileVersion 4.0.0?><!-- Größe -->
<cproject><storageModule><cconfiguration><storageModule><configuration name="Debug">
<folderInfo resourcePath=""><toolChain><tool superClass="gnu.c.compiler">
<option valueType="definedSymbols"><listOptionValue value="LEVEL=2"/></option>
<option valueType="includePath"><listOptionValue value="&quot;\${workspace_loc:/\${ProjName}/inc}&quot;"/></option>
</tool></toolChain></folderInfo>
<sourceEntries><entry name="src" excluding="old.c|attic/"/></sourceEntries>
</configuration></storageModule></cconfiguration></storageModule></cproject>
`,
  "app.cproj": `<!-- Größe -->
<Project><PropertyGroup Condition=" '$(Configuration)' == 'Debug' "><ToolchainSettings><AvrGcc>
<avrgcc.compiler.symbols.DefSymbols><ListValues><Value>LEVEL=2</Value></ListValues></avrgcc.compiler.symbols.DefSymbols>
<avrgcc.compiler.directories.IncludePaths><ListValues><Value>../inc</Value></ListValues></avrgcc.compiler.directories.IncludePaths>
</AvrGcc></ToolchainSettings></PropertyGroup>
<ItemGroup><Compile Include="src\\main.c"/><Compile Include="src\\a.c"/><None Include="src\\old.c"/></ItemGroup>
</Project>
`,
};

export const firmware = {
  "src/main.c": "",
  "src/a.c": "",
  "src/old.c": "",
  "inc/a.h": "",
  ".project": "<projectDescription><name>app</name></projectDescription>",
};
