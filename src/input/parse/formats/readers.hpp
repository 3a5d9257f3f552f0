// For each format, how to tell it and how to read it.
#pragma once

#include "input/parse/formats/formats.hpp"

namespace umvc {

bool is_matrix_market(const FileStart& file);
void read_matrix_market(InputStream& text, RecordSink& sink);

bool is_dimacs(const FileStart& file);
bool is_pace(const FileStart& file);
void read_dimacs(InputStream& text, RecordSink& sink);

bool is_metis(const FileStart& file);
void read_metis(InputStream& text, RecordSink& sink);

bool is_pajek(const FileStart& file);
void read_pajek(InputStream& text, RecordSink& sink);

bool is_gml(const FileStart& file);
void read_gml(InputStream& text, RecordSink& sink);

bool is_graphml(const FileStart& file);
void read_graphml(InputStream& text, RecordSink& sink);

bool is_gexf(const FileStart& file);
void read_gexf(InputStream& text, RecordSink& sink);

bool is_sms_backup(const FileStart& file);
void read_sms_backup(InputStream& text, RecordSink& sink);

bool is_json(const FileStart& file);
void read_json(InputStream& text, RecordSink& sink);

bool is_key_value(const FileStart& file);
void read_key_value(InputStream& text, RecordSink& sink);

bool is_konect(const FileStart& file);
void read_konect(InputStream& text, RecordSink& sink);

bool is_snap(const FileStart& file);
void read_snap(InputStream& text, RecordSink& sink);

bool is_sif(const FileStart& file);
void read_sif(InputStream& text, RecordSink& sink);

bool is_adjacency_list(const FileStart& file);
void read_adjacency_list(InputStream& text, RecordSink& sink);

bool is_adjacency_matrix(const FileStart& file);
void read_adjacency_matrix(InputStream& text, RecordSink& sink);

bool is_ucinet_dl(const FileStart& file);
void read_ucinet_dl(InputStream& text, RecordSink& sink);

void read_sets(InputStream& text, RecordSink& sink);

bool is_vna(const FileStart& file);
void read_vna(InputStream& text, RecordSink& sink);

}  // namespace umvc
