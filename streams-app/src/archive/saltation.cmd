@echo off
rem Runs Saltation from the folder that this file is in.
setlocal

set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if exist "%java%" goto run
where /q java.exe 2>nul
if errorlevel 1 goto nojava
set "java=java.exe"

:run
"%java%" -Dsun.misc.unsafe.memory.access=allow -Xlog:disable -Xlog:all=warning:stderr "-Dsaltation.launcher=%~0" %JAVA_OPTS% -jar "%~dp0saltation.jar" %*
exit /b %errorlevel%

:nojava
echo saltation: no Java found; install 17 or newer 1>&2
exit /b 1
