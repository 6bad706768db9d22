FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig Directory.Build.props Directory.Build.targets Directory.Packages.props global.json ./
COPY src/ src/
COPY client/ client/
COPY silo/ silo/
COPY sweeps/ sweeps/
RUN dotnet publish silo --configuration Release --use-current-runtime -p:RunAnalyzers=false --output /app/silo
RUN dotnet publish client --configuration Release --use-current-runtime -p:RunAnalyzers=false --output /app/client

FROM mcr.microsoft.com/dotnet/runtime:10.0
COPY --from=build /app /app
ENV PATH=/app/silo:/app/client:$PATH
# A new volume takes the owner of the folder that it is mounted on.
RUN install -d -o app -g app /secrets /results /work
USER app
WORKDIR /work
CMD ["dualscm-silo", "--advertise", "auto", "--results", "/results"]
