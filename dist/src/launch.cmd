@echo off
rem Starts the program that this file is named after. --help lists its flags.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java"
if exist "%~dp0..\runtime" set "java=%~dp0..\runtime\bin\java"
"%java%" -jar "%~dp0..\lib\%~n0.jar" %*
exit /b %errorlevel%
